using RelInvest.Data.Sources.Workbooks;

namespace RelInvest.Data.Sources;

/// <summary>A file's cells, kept while its readings are tried so that its bytes are parsed once.</summary>
internal sealed class Source(InputFile file)
{
    private readonly Dictionary<string, DelimitedText> texts = [];
    private Source? companion;

    public InputFile File => file;

    /// <summary>Null for a text file.</summary>
    public Workbook? Book => field ??= file.Shared?.Book ?? (Workbook.Is(file) ? new Workbook(file) : null);

    public DelimitedText Text(string? encoding) =>
        file.Shared?.Text(encoding)
        ?? texts.GetValueOrDefault(encoding ?? "")
        ?? (texts[encoding ?? ""] = new DelimitedText(file, encoding));

    /// <summary>The source of a second file that is read with this one.</summary>
    public Source Companion(InputFile other) => companion = companion?.File == other ? companion : new Source(other);
}

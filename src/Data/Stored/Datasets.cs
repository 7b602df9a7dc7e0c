using System.Text;
using RelInvest.Data.Sources;
using RelInvest.Data.Writing;
using RelInvest.Numerics;

namespace RelInvest.Data.Stored;

/// <summary>A bundled data set, as the README of <c>datasets/</c> describes it.</summary>
internal sealed record Dataset(string Name, string File, string Description, string Origin, string Columns);

/// <summary>The files of <c>datasets/</c>, embedded in the tool.</summary>
internal static class Datasets
{
    /// <summary>Names a bundled data set wherever a file is expected: <c>example:uas-system</c>.</summary>
    public const string Prefix = "example:";

    public const string Readme = "README.md";

    private const string Folder = "datasets/";

    /// <summary>Every bundled file with its extension, the README among them.</summary>
    public static IEnumerable<string> Files => typeof(Datasets).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .Select(name => name[Folder.Length..])
        .Order(StringComparer.Ordinal);

    /// <summary>Whether a word that stands for a file has the <see cref="Prefix"/>.</summary>
    public static bool IsNamed(string word) => word.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>Opens a data set by its name, with or without the extension.</summary>
    public static InputFile Open(string name)
    {
        string file = Files.FirstOrDefault(f => f == name || Path.GetFileNameWithoutExtension(f) == name)
            ?? throw Unknown(name);
        using Stream stream = typeof(Datasets).Assembly.GetManifestResourceStream(Folder + file)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new InputFile(Prefix + Path.GetFileNameWithoutExtension(file), bytes);
    }

    /// <summary>The rows of the README's tables, so that each data set is described in one place.</summary>
    public static IReadOnlyList<Dataset> Catalogue() =>
    [
        .. Encoding.UTF8.GetString(Open(Readme).Bytes).Split('\n')
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .Select(line => line.Replace("`", "").Split('|', StringSplitOptions.TrimEntries))
            .Select(cells => new Dataset(Path.GetFileNameWithoutExtension(cells[1]), cells[1], cells[2], cells[3], cells[4])),
    ];

    /// <summary>Copies the files to a folder. A file already there with other contents may be a filled-in template, so it stays.</summary>
    /// <returns>The names of the files that stayed.</returns>
    public static IReadOnlyList<string> Export(string folder)
    {
        Guard.That(folder.Trim().Length > 0 && !File.Exists(folder), $"'{folder}' is not a folder. Name a folder for the data sets.");
        (string Name, byte[] Bytes)[] files = [.. Files.Select(name => (name, Open(name).Bytes))];
        string[] kept = [.. files.Where(file => Differs(Path.Combine(folder, file.Name), file.Bytes)).Select(file => file.Name)];
        OutputFolder.Write(folder, [.. files.Where(file => !kept.Contains(file.Name))]);
        return kept;
    }

    private static InvalidInputException Unknown(string name)
    {
        string guess = Spelling.Slip(name, Files.Select(file => Path.GetFileNameWithoutExtension(file))) is { } meant ? $" Did you mean {Prefix}{meant}?" : "";
        return new InvalidInputException($"{Prefix}{name}: no bundled data set has this name.{guess} Run 'relinvest datasets list' to see them.");
    }

    private static bool Differs(string path, byte[] bytes)
    {
        try
        {
            return File.Exists(path) && (new FileInfo(path).Length != bytes.Length || !File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes));
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }
}

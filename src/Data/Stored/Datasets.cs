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
    public static IEnumerable<string> Files =>
        typeof(Datasets)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Select(name => name[Folder.Length..])
            .Order(StringComparer.Ordinal);

    /// <summary>Whether a word that stands for a file has the <see cref="Prefix"/>.</summary>
    public static bool IsNamed(string word) => word.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>Opens a data set by its name, with or without the extension.</summary>
    /// <exception cref="InvalidInputException">None has that name.</exception>
    public static InputFile Open(string name)
    {
        string file = Files.FirstOrDefault(each => each == name || NameOf(each) == name) ?? throw Unknown(name);
        using Stream stream = typeof(Datasets).Assembly.GetManifestResourceStream(Folder + file)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new InputFile(
            Prefix + NameOf(file),
            Path.GetExtension(file) == ".xlsx" ? bytes : WithUnixLineEnds(bytes)
        );
    }

    /// <summary>The rows of the README's tables, so that each data set is described in one place.</summary>
    public static IReadOnlyList<Dataset> Catalogue() =>
        [
            .. Encoding
                .UTF8.GetString(Open(Readme).Bytes)
                .Split('\n')
                .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
                .Select(line => line.Replace("`", "").Split('|', StringSplitOptions.TrimEntries))
                .Select(cells => new Dataset(NameOf(cells[1]), cells[1], cells[2], cells[3], cells[4])),
        ];

    /// <summary>
    /// Copies the files to a folder. One there that differs may be a filled-in template, so it stays.
    /// </summary>
    /// <returns>The names of the files that stayed.</returns>
    public static IReadOnlyList<string> Export(string folder)
    {
        Guard.That(
            folder.Trim().Length > 0 && !File.Exists(folder),
            $"'{folder}' is not a folder. Name a folder for the data sets."
        );
        (string Name, byte[] Bytes)[] files = [.. Files.Select(name => (name, Open(name).Bytes))];
        OutputFolder.Write(folder, [.. files.Where(file => !File.Exists(Path.Combine(folder, file.Name)))]);
        return [.. files.Where(file => Differs(Path.Combine(folder, file.Name), file.Bytes)).Select(file => file.Name)];
    }

    private static string NameOf(string file) => Path.GetFileNameWithoutExtension(file);

    // Reports give each input's hash, which must not depend on the line ends of the checkout that built the tool.
    private static byte[] WithUnixLineEnds(byte[] text) =>
        text.AsSpan().Contains((byte)'\r') ? Array.FindAll(text, each => each != '\r') : text;

    private static InvalidInputException Unknown(string name)
    {
        string guess = Spelling.Slip(name, Files.Select(NameOf)) is { } meant ? $" Did you mean {Prefix}{meant}?" : "";
        return new InvalidInputException(
            $"{Prefix}{name}: no bundled data set has this name.{guess} Run 'relinvest datasets list' to see them."
        );
    }

    private static bool Differs(string path, byte[] bytes)
    {
        try
        {
            return new FileInfo(path).Length != bytes.Length || !File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes);
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }
}

using RelInvest.Data;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored;
using RelInvest.Numerics;
using RelInvest.Workflows;
using RelInvest.Workflows.Evaluating;

namespace RelInvest.Workbench.Files;

/// <summary>A file as the page lists it.</summary>
internal sealed record ListedFile(string Name, int Bytes);

/// <summary>
/// The files that the user has handed over, which are all that a workflow can read here besides the bundled data.
/// A name is only ever a key, and never a path.
/// </summary>
internal sealed class HeldFiles : IKeepingFiles
{
    public const int MostFiles = 50;
    public const int MostBytes = 4 * Limits.FileBytes;
    public const int LongestName = 200;

    // Parsed cells take several times a file's size, so they are kept only for the files used last.
    private const int MostParsed = 4;

    private readonly Lock guard = new();
    private readonly OrderedDictionary<string, byte[]> files = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Source> parsed = [];

    public bool AllowsWriting => false;

    /// <summary>The parts that were last evaluated from these files. Any change of a file forgets them.</summary>
    public PartMemory Parts { get; private set; } = new();

    public IReadOnlyList<ListedFile> List
    {
        get
        {
            lock (guard)
            {
                return [.. files.Select(file => new ListedFile(file.Key, file.Value.Length))];
            }
        }
    }

    /// <summary>The name without any folder, in the notation of either Windows or Unix.</summary>
    public static string BareName(string path) => path[(path.LastIndexOfAny(['/', '\\']) + 1)..].Trim();

    public static InvalidInputException TooLarge(string name) => new(InputFile.TooLarge(BareName(name)));

    /// <summary>Holds a file, in place of any other of its name.</summary>
    /// <returns>The name that it goes by.</returns>
    public string Add(string path, byte[] bytes)
    {
        string name = BareName(path);
        RequireFileName(name);
        if (bytes.Length > Limits.FileBytes)
        {
            throw TooLarge(name);
        }

        lock (guard)
        {
            byte[][] others = [.. files.Where(file => !Same(file.Key, name)).Select(file => file.Value)];
            Guard.That(
                others.Length < MostFiles && others.Sum(other => (long)other.Length) + bytes.Length <= MostBytes,
                $"{name}: the workbench holds at most {MostFiles} files and {MostBytes / Limits.Megabyte} MB. "
                    + "Remove some under Files."
            );
            Remove(name);
            files[name] = bytes;
        }

        return name;
    }

    public void Remove(string name)
    {
        lock (guard)
        {
            files.Remove(name);
            Parts = new PartMemory();
            parsed.RemoveAll(source => Same(source.File.Name, name));
        }
    }

    public byte[] BytesOf(string name)
    {
        lock (guard)
        {
            return files.GetValueOrDefault(name)
                ?? throw new InvalidInputException(
                    $"{name}: the workbench has no such file, and reads only those that you give it. "
                        + "Drop the file on the page."
                );
        }
    }

    public bool Has(string name)
    {
        lock (guard)
        {
            return files.ContainsKey(name);
        }
    }

    public InputFile Open(string name) => Parsed(name, () => new InputFile(name, BytesOf(name)));

    public InputFile OpenBundled(string name) =>
        Parsed(Datasets.Prefix + Path.GetFileNameWithoutExtension(name), () => Datasets.Open(name));

    public void RequireFileName(string name) =>
        Guard.That(
            name.Length is > 0 and <= LongestName
                && name is not ("-" or "." or "..")
                && name == BareName(name)
                && !Datasets.IsNamed(name)
                && !name.Any(char.IsControl),
            $"{name}: this cannot name a file here. Use up to {LongestName} characters, with no folder."
        );

    public void Keep(string name, byte[] bytes) => Add(name, bytes);

    private static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private InputFile Parsed(string name, Func<InputFile> open)
    {
        lock (guard)
        {
            Source source = parsed.Find(each => each.File.Name == name) ?? new Source(open());
            parsed.Remove(source);
            parsed.Add(source);
            parsed.RemoveRange(0, Math.Max(0, parsed.Count - MostParsed));
            return InputFile.Sharing(source);
        }
    }
}

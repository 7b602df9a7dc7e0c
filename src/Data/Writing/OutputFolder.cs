using System.Security.Cryptography;
using System.Text;
using RelInvest.Numerics;

namespace RelInvest.Data.Writing;

/// <summary>Puts a set of files in a folder, all of them or none.</summary>
internal static class OutputFolder
{
    /// <summary>Lists the files of the last report with their hashes, so that the next one can tell them from the user's.</summary>
    public const string Manifest = ".relinvest-files";

    /// <summary>Adds files to a folder, replacing those of the same names.</summary>
    /// <param name="folder">The folder, which is made if need be.</param>
    /// <param name="files">Contents by relative path, with forward slashes.</param>
    /// <param name="inputs">Paths of the run's inputs, which must not be overwritten.</param>
    /// <exception cref="InvalidInputException">The files cannot be written.</exception>
    public static void Write(string folder, IReadOnlyList<(string Name, byte[] Bytes)> files, IEnumerable<string>? inputs = null) =>
        Staging.Run(folder, inputs ?? [], staging => Stage(staging, folder, files));

    /// <summary>
    /// As <see cref="Write"/>, and removes what is left of the set that this method last put there, since an old figure beside a new
    /// report would mislead. A file that the user made or edited is never lost: it stays, under another name if its own is needed.
    /// </summary>
    /// <returns>A sentence on each such file.</returns>
    public static IReadOnlyList<string> Replace(string folder, IReadOnlyList<(string Name, byte[] Bytes)> files, IEnumerable<string>? inputs = null)
    {
        List<string> notices = [];
        Staging.Run(folder, inputs ?? [], staging =>
        {
            var hashes = files.ToDictionary(file => file.Name, file => Convert.ToHexStringLower(SHA256.HashData(file.Bytes)));
            var earlier = Listed(folder).ToDictionary();
            Stage(staging, folder, [.. files, (Manifest, Encoding.UTF8.GetBytes(string.Concat(files.Select(file => $"{hashes[file.Name]}  {file.Name}\n"))))]);
            foreach (string name in hashes.Keys.Union(earlier.Keys, StringComparer.OrdinalIgnoreCase).Where(name => File.Exists(Path.Combine(folder, name))))
            {
                string path = Path.Combine(folder, name), hash = HashOf(path);
                bool ours = hash == earlier.GetValueOrDefault(name) || hash == hashes.GetValueOrDefault(name);
                if (hashes.ContainsKey(name) && !ours)
                {
                    notices.Add($"{path} had been edited or was not ours, so it is kept as {SetAside(staging, path)}.");
                }
                else if (!hashes.ContainsKey(name) && !(ours && staging.Remove(path)))
                {
                    notices.Add($"{path} is from an earlier report. It is kept because it {(ours ? "is an input" : "has been edited")}.");
                }
            }
        });
        return notices;
    }

    private static string SetAside(Staging staging, string path)
    {
        string kept = Enumerable.Range(1, int.MaxValue).Select(n => Path.ChangeExtension(path, $"kept{(n == 1 ? "" : n)}{Path.GetExtension(path)}"))
            .First(name => !Path.Exists(name));
        using FileStream original = File.OpenRead(path);
        staging.Add(kept, original.CopyTo);
        return Path.GetFileName(kept);
    }

    private static void Stage(Staging staging, string folder, IReadOnlyList<(string Name, byte[] Bytes)> files)
    {
        foreach (var (name, bytes) in files)
        {
            staging.Add(StaysInside(name) ? Path.Combine(folder, name)
                : throw new ArgumentException($"'{name}' is not a safe file name.", nameof(files)), stream => stream.Write(bytes));
        }
    }

    private static IEnumerable<(string Name, string Hash)> Listed(string folder)
    {
        string path = Path.Combine(folder, Manifest);
        return (File.Exists(path) ? File.ReadAllLines(path) : [])
            .Select(line => line.Split("  ", 2))
            .Where(parts => parts.Length == 2 && StaysInside(parts[1]))
            .Select(parts => (Name: parts[1], Hash: parts[0]))
            .DistinctBy(entry => entry.Name);
    }

    private static bool StaysInside(string name) =>
        name.Split('/').All(part => part.Trim('.').Length > 0 && part.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.'));

    private static string HashOf(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}

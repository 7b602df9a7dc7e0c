using System.Security.Cryptography;
using System.Text;
using RelInvest.Numerics;

namespace RelInvest.Data.Writing;

/// <summary>Puts a set of files in a folder, all of them or none.</summary>
internal static class OutputFolder
{
    /// <summary>
    /// Lists the last report's files with their hashes, so that the next can tell them from the user's.
    /// </summary>
    public const string Manifest = ".relinvest-files";

    /// <summary>Adds files to a folder, replacing those of the same names.</summary>
    /// <param name="folder">The folder, which is made if need be.</param>
    /// <param name="files">Contents by relative path, with forward slashes.</param>
    /// <exception cref="InvalidInputException">The files cannot be written.</exception>
    public static void Write(string folder, IReadOnlyList<(string Name, byte[] Bytes)> files) =>
        Staging.Run(folder, [], staging => Stage(staging, folder, files));

    /// <summary>
    /// As <see cref="Write"/>, and removes what is left of the set that this method last put there, since an old figure
    /// beside a new report would mislead. A file that the user made or edited is never lost: it stays, under another
    /// name if its own is needed. The run's <paramref name="inputs"/> are neither replaced nor removed.
    /// </summary>
    /// <returns>A sentence on each file that was kept.</returns>
    public static IReadOnlyList<string> Replace(
        string folder,
        IReadOnlyList<(string Name, byte[] Bytes)> files,
        IEnumerable<string>? inputs = null
    )
    {
        List<string> notices = [];
        Staging.Run(folder, inputs ?? [], staging =>
        {
            staging.Reserve(Path.Combine(folder, Manifest));
            Dictionary<string, string> earlier = EarlierHashes(folder);
            var hashes = files.ToDictionary(file => file.Name, file => Hex(SHA256.HashData(file.Bytes)));
            string manifest = string.Concat(files.Select(file => $"{hashes[file.Name]}  {file.Name}\n"));
            Stage(staging, folder, [.. files, (Manifest, Encoding.UTF8.GetBytes(manifest))]);
            foreach (string name in hashes.Keys.Union(earlier.Keys, StringComparer.OrdinalIgnoreCase))
            {
                string path = Path.Combine(folder, name);
                if (
                    Settle(staging, path, earlier.GetValueOrDefault(name), hashes.GetValueOrDefault(name)) is { } notice
                )
                {
                    notices.Add(notice);
                }
            }
        });
        return notices;
    }

    // Decides what becomes of any file at a path, and says so if it is kept. A null hash: that report has no such file.
    private static string? Settle(Staging staging, string path, string? earlierHash, string? newHash)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using FileStream file = staging.Read(path);
        string hash = Hex(SHA256.HashData(file));
        bool ours = hash == earlierHash || hash == newHash;
        if (newHash is not null)
        {
            string? kept = ours ? null : SetAside(staging, path, file);
            return kept is null ? null : $"{path} had been edited or was not ours, so it is kept as {kept}.";
        }

        if (!ours)
        {
            return $"{path} is from an earlier report. It is kept because it has been edited.";
        }

        return staging.Remove(path) ? null : $"{path} is from an earlier report. It is kept because it is an input.";
    }

    private static string SetAside(Staging staging, string path, FileStream original)
    {
        string extension = Path.GetExtension(path);
        string kept = Path.ChangeExtension(path, $"kept{extension}");
        for (int number = 2; Path.Exists(kept); number++)
        {
            kept = Path.ChangeExtension(path, $"kept{number}{extension}");
        }

        original.Position = 0;
        staging.Add(kept, original.CopyTo);
        return Path.GetFileName(kept);
    }

    private static void Stage(Staging staging, string folder, IReadOnlyList<(string Name, byte[] Bytes)> files)
    {
        foreach ((string name, byte[] bytes) in files)
        {
            if (!StaysInside(name))
            {
                throw new ArgumentException($"'{name}' is not a safe file name.", nameof(files));
            }

            staging.Add(Path.Combine(folder, name), stream => stream.Write(bytes));
        }
    }

    private static Dictionary<string, string> EarlierHashes(string folder)
    {
        string path = Path.Combine(folder, Manifest);
        Dictionary<string, string> hashes = [];
        foreach (string line in File.Exists(path) ? File.ReadAllLines(path) : [])
        {
            if (line.Split("  ", 2) is [var hash, var name] && StaysInside(name))
            {
                hashes.TryAdd(name, hash);
            }
        }

        return hashes;
    }

    private static bool StaysInside(string name) => name.Split('/').All(IsPlainName);

    private static bool IsPlainName(string part) =>
        part.Trim('.').Length > 0 && part.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.');

    private static string Hex(byte[] hash) => Convert.ToHexStringLower(hash);
}

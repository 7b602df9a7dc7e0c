using System.Security.Cryptography;
using RelInvest.Data.Stored;
using RelInvest.Numerics;

namespace RelInvest.Data.Sources;

/// <summary>The bytes of one input, with what its reader has to say about how it was read.</summary>
internal sealed class InputFile(string name, byte[] bytes)
{
    /// <summary>The name that messages and the report's record use.</summary>
    public string Name { get; } = name;

    public byte[] Bytes { get; } = bytes;

    public string Sha256 => Convert.ToHexStringLower(SHA256.HashData(Bytes));

    /// <summary>Sentences for the report's record: which columns were read as what, which rows were skipped.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>What the reader assumed or left out.</summary>
    public List<Warning> Warnings { get; } = [];

    /// <summary>The reading flags that had a bearing on this file, so that one with a bearing on no file can be refused.</summary>
    public HashSet<string> FlagsUsed { get; } = [];

    /// <summary>Sentences on the file's sheets, columns and roles, for the refusal of such a flag.</summary>
    public List<string> Outline { get; } = [];

    public bool IsBundled => Name.StartsWith(Datasets.Prefix, StringComparison.Ordinal);

    /// <summary>Opens a path, <c>-</c> for standard input, or a bundled data set named as <c>example:NAME</c>.</summary>
    public static InputFile Open(string path, Stream standardInput)
    {
        if (path.StartsWith(Datasets.Prefix, StringComparison.Ordinal))
        {
            return Datasets.Open(path[Datasets.Prefix.Length..]);
        }

        string name = path == "-" ? "standard input" : path;
        Guard.That(path.Length > 0, "The file name is empty. Give a file, or - for standard input.");
        Guard.That(path == "-" || !Directory.Exists(path), $"{path}: this is a folder. Name a file in it.");
        try
        {
            // Excel keeps a workbook open for writing while it is on the screen.
            using FileStream? file = path == "-" ? null : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
            return new InputFile(name, ReadAll(file ?? standardInput, name));
        }
        catch (IOException fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InvalidInputException($"{name}: there is no such file. Check its name and folder.", fault);
        }
        catch (UnauthorizedAccessException fault)
        {
            throw new InvalidInputException($"{name}: you do not have permission to read this file. Use a copy that you can read.", fault);
        }
        catch (Exception fault) when (fault is IOException or NotSupportedException or (ArgumentException and not InvalidInputException))
        {
            throw new InvalidInputException($"{name}: the file cannot be read ({fault.Message}). Close any program that holds it, or use a copy.", fault);
        }
    }

    /// <summary>A refusal of the file as a whole.</summary>
    public InvalidInputException Refusal(string reason) => new($"{Name}: {reason}");

    public void Warn(string code, string message) => Warnings.Add(new Warning(code, $"{Name}: {message}"));

    /// <summary>Warns that the file could be read another way. The finding itself then points to the warning.</summary>
    public void Doubt(string code, string message) => Warnings.Add(new Warning(code, $"{Name}: {message}") { DoubtsReading = true });

    /// <summary>Reads a stream up to the size limit. A pipe has no length, so the limit is also checked as the bytes arrive.</summary>
    public static byte[] ReadAll(Stream stream, string name)
    {
        string tooLarge =
            $"{name}: the file is larger than the limit of {Limits.FileBytes / Limits.Megabyte} MB. Remove the columns or rows that are not needed.";
        long length = stream.CanSeek ? stream.Length - stream.Position : 0;
        Guard.That(length <= Limits.FileBytes, tooLarge);
        byte[] bytes = new byte[length];
        int count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        while (count == bytes.Length && stream.ReadByte() is >= 0 and var next)
        {
            Guard.That(count < Limits.FileBytes, tooLarge);
            Array.Resize(ref bytes, (int)Math.Clamp(4L * count, 1 << 16, Limits.FileBytes));
            bytes[count++] = (byte)next;
            count += stream.ReadAtLeast(bytes.AsSpan(count), bytes.Length - count, throwOnEndOfStream: false);
        }

        return count == bytes.Length ? bytes : bytes[..count];
    }
}

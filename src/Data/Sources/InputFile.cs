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

    public string Sha256 => field ??= Shared?.File.Sha256 ?? Convert.ToHexStringLower(SHA256.HashData(Bytes));

    /// <summary>The cells, if they are kept for several analyses of this file.</summary>
    public Source? Shared { get; private init; }

    /// <summary>What the reading that was chosen has to say.</summary>
    public Remarks Remarks => field ??= new Remarks(this);

    public bool IsBundled => Datasets.IsNamed(Name);

    /// <summary>Opens a path, <c>-</c> for standard input, or a bundled data set as <c>example:NAME</c>.</summary>
    /// <exception cref="InvalidInputException">It is not there, cannot be read or is too large.</exception>
    public static InputFile Open(string path, Stream standardInput)
    {
        if (Datasets.IsNamed(path))
        {
            return Datasets.Open(path[Datasets.Prefix.Length..]);
        }

        string name = path == "-" ? "standard input" : path;
        Guard.That(path.Length > 0, "The file name is empty. Give a file, or - for standard input.");
        Guard.That(path == "-" || !Directory.Exists(path), $"{path}: this is a folder. Name a file in it.");
        try
        {
            // Excel keeps a workbook open for writing while it is on the screen.
            const FileShare Share = FileShare.ReadWrite | FileShare.Delete;
            using FileStream? file =
                path == "-" ? null : new FileStream(path, FileMode.Open, FileAccess.Read, Share, 0);
            return new InputFile(name, ReadAll(file ?? standardInput, name));
        }
        catch (IOException fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InvalidInputException($"{name}: there is no such file. Check its name and folder.", fault);
        }
        catch (UnauthorizedAccessException fault)
        {
            throw new InvalidInputException(
                $"{name}: you do not have permission to read this file. Use a copy that you can read.",
                fault
            );
        }
        catch (Exception fault)
            when (fault is IOException or NotSupportedException or (ArgumentException and not InvalidInputException))
        {
            throw new InvalidInputException(
                $"{name}: the file cannot be read ({fault.Message}). Close any program that holds it, or use a copy.",
                fault
            );
        }
    }

    /// <summary>The file for one more analysis, with its own remarks but the same cells. Use one at a time.</summary>
    public static InputFile Sharing(Source cells) => new(cells.File.Name, cells.File.Bytes) { Shared = cells };

    /// <summary>What is said of a file that is past the size limit.</summary>
    public static string TooLarge(string name) =>
        $"{name}: the file is larger than the limit of {Limits.FileBytes / Limits.Megabyte} MB. "
        + "Remove the columns or rows that are not needed.";

    /// <summary>A refusal of the file as a whole.</summary>
    public InvalidInputException Refusal(string reason) => new($"{Name}: {reason}");

    /// <summary>Reads a stream up to the size limit. A pipe has no length, so it is checked as it arrives.</summary>
    public static byte[] ReadAll(Stream stream, string name)
    {
        string tooLarge = TooLarge(name);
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

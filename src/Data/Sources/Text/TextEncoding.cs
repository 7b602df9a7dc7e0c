using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace RelInvest.Data.Sources;

/// <summary>Turns the bytes of a text file into UTF-8.</summary>
internal static class TextEncoding
{
    private const int Western = 1252;

    // Western words seldom have more accented letters in a row.
    private const int LongestWesternRun = 2;

    public static ReadOnlyMemory<byte> ToUtf8(Remarks remarks, string? named)
    {
        InputFile file = remarks.File;
        byte[] bytes = file.Bytes;
        (Encoding? encoding, int mark) = Marked(bytes);
        if (named is not null && !file.IsBundled)
        {
            // A byte-order mark is surer than a flag, which may be meant for another of the command's files.
            Encoding chosen = Named(file, named);
            encoding ??= chosen;
            remarks.FlagsUsed.Add("--encoding");
        }

        encoding ??= UnmarkedUtf16(bytes);
        ReadOnlyMemory<byte> text = bytes.AsMemory(mark);
        if (encoding is not (null or UTF8Encoding))
        {
            text = Convert(file, encoding, mark);
            remarks.Note($"The text was read as {encoding.WebName}.");
        }

        if (text.Span.IndexOf((byte)0) >= 0 && IsBinary(text.Span.TrimEnd((byte)0)))
        {
            throw file.Refusal(
                "this is not a text file, nor a kind that can be read here. "
                    + "Check its name, or save it again as UTF-8 text."
            );
        }

        if (Utf8.IsValid(text.Span))
        {
            return text;
        }

        return encoding is null
            ? AssumeWestern(remarks)
            : throw file.Refusal(
                $"line {FirstInvalidLine(text.Span)} is not valid UTF-8. Save the file again as UTF-8."
            );
    }

    private static (Encoding?, int) Marked(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (null, 0),
        };

    // Digits and delimiters in UTF-16 have a zero in every other byte.
    private static Encoding? UnmarkedUtf16(byte[] bytes)
    {
        int pairs = Math.Min(bytes.Length, 512) / 2;
        int little = 0;
        int big = 0;
        for (int i = 0; i < pairs; i++)
        {
            little += bytes[2 * i] != 0 && bytes[(2 * i) + 1] == 0 ? 1 : 0;
            big += bytes[2 * i] == 0 && bytes[(2 * i) + 1] != 0 ? 1 : 0;
        }

        if (2 * little > pairs)
        {
            return Encoding.Unicode;
        }

        return 2 * big > pairs ? Encoding.BigEndianUnicode : null;
    }

    private static Encoding Named(InputFile file, string name)
    {
        string key = name.Trim().ToLowerInvariant().Replace('_', '-');
        string digits = key.Replace("windows", "").Replace("cp", "").Trim('-');
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(digits, out int page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(
                    key switch
                    {
                        "utf8" => "utf-8",
                        "utf16" => "utf-16",
                        "latin-1" => "latin1",
                        "mac-roman" => "macintosh",
                        _ => key,
                    }
                );
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw file.Refusal(
                $"--encoding is {Phrases.Quote(name)}, which is not a known encoding. "
                    + "Try utf-8, utf-16, windows-1252, windows-1251 or shift_jis."
            );
        }
    }

    private static byte[] Convert(InputFile file, Encoding encoding, int start)
    {
        // In pieces, since the whole as a string would take twice the file's size again.
        using Stream source = Encoding.CreateTranscodingStream(
            new MemoryStream(file.Bytes, start, file.Bytes.Length - start),
            encoding,
            Encoding.UTF8
        );
        return InputFile.ReadAll(source, file.Name);
    }

    // A fixed-width export may pad a cell with a few zero bytes. A long run of them is a hole in the file.
    private static bool IsBinary(ReadOnlySpan<byte> text) =>
        text.Contains((byte)0) && (text.ContainsAnyInRange((byte)1, (byte)8) || text.IndexOf(new byte[64]) >= 0);

    // The code page changes only letters outside ASCII, never a digit, so a wrong guess shows in a label.
    // Whatever is valid UTF-8 is kept, since a log may have been joined from files of both kinds.
    private static ReadOnlyMemory<byte> AssumeWestern(Remarks remarks)
    {
        InputFile file = remarks.File;
        Encoding western = CodePagesEncodingProvider.Instance.GetEncoding(Western)!;
        var text = new ArrayBufferWriter<byte>(file.Bytes.Length + 256);
        int run = 0;
        int longestRun = 0;
        ReadOnlySpan<byte> rest = file.Bytes;
        while (!rest.IsEmpty)
        {
            bool valid = Rune.DecodeFromUtf8(rest, out Rune rune, out int length) == OperationStatus.Done;
            text.Advance((valid ? rune : new Rune(western.GetString(rest[..1])[0])).EncodeToUtf8(text.GetSpan(4)));
            run = valid && rune.IsAscii ? 0 : run + 1;
            longestRun = Math.Max(longestRun, run);
            rest = rest[(valid ? length : 1)..];
        }

        int line = FirstInvalidLine(file.Bytes);
        remarks.Note($"Line {line} is not UTF-8, so such text was read as windows-1252.");
        if (longestRun > LongestWesternRun)
        {
            remarks.Warn(
                "encoding_assumed",
                $"line {line} is not UTF-8 and does not look Western European, so names may be garbled. "
                    + "Give --encoding, such as windows-1251."
            );
        }

        return text.WrittenMemory;
    }

    private static int FirstInvalidLine(ReadOnlySpan<byte> text)
    {
        int line = 1;
        foreach (Range range in text.Split(text.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r'))
        {
            if (!Utf8.IsValid(text[range]))
            {
                break;
            }

            line++;
        }

        return line;
    }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using RelInvest.Data.Sources;
using RelInvest.Inference.Bayesian;
using RelInvest.Numerics;

namespace RelInvest.Data.Writing;

/// <summary>Writes draws as CSV in the layout that <c>as_draws_df</c> of R's posterior package reads.</summary>
internal static partial class DrawsFile
{
    private const int MostHeaderBytes = 4 << 20;

    /// <summary>Writes the file whole or not at all, and over no file but one of earlier draws.</summary>
    /// <exception cref="InvalidInputException">Another file or an input is there, or the write fails.</exception>
    public static void Write(string path, PosteriorDraws draws, IEnumerable<string> inputs) =>
        AtomicFile.Write(
            path,
            stream =>
            {
                RequireReplaceable(path);
                Write(stream, draws);
            },
            inputs
        );

    /// <summary>
    /// Writes draws that are to be held as an input is, and so within its limit, in place of earlier draws.
    /// </summary>
    public static void WriteInMemory(Stream stream, PosteriorDraws draws, InputFile? earlier)
    {
        const int BytesPerNumber = 20;
        Guard.That(
            (long)draws.Count * (draws.Names.Count + 1) * BytesPerNumber <= Limits.FileBytes,
            $"--save-draws would hold more than the limit of {Limits.FileBytes / Limits.Megabyte} MB. "
                + "Lower --draws, or use the command line."
        );
        Guard.That(
            earlier is null || AreOurs(earlier.Bytes),
            $"--save-draws is {earlier?.Name}, which is not a file of saved draws and was left as it is. "
                + "Give another name."
        );
        Write(stream, draws);
    }

    /// <summary>Refuses a path that holds a file which this class did not write.</summary>
    public static void RequireReplaceable(string path) =>
        Guard.That(
            !File.Exists(path) || HoldsOurDraws(path),
            $"{path} is already there and is not a file of saved draws, so it was left as it is. "
                + "Delete it, or give --save-draws another name."
        );

    private static bool HoldsOurDraws(string path)
    {
        try
        {
            // A device or a named pipe has no length, and opening one could wait for ever.
            long length = new FileInfo(RealPath.Of(path)).Length;
            if (length == 0)
            {
                return false;
            }

            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            byte[] start = new byte[Math.Min(length, MostHeaderBytes)];
            int count = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            return AreOurs(start.AsSpan(0, count));
        }
        catch (Exception unreadable) when (WriteFault.Is(unreadable))
        {
            return false;
        }
    }

    private static bool AreOurs(ReadOnlySpan<byte> file) =>
        Opening().IsMatch(Encoding.UTF8.GetString(file[..Math.Min(file.Length, MostHeaderBytes)]));

    // Our header and the start of the first draw. A spreadsheet or R that saves the file again quotes it otherwise.
    [GeneratedRegex("""\A\.chain,\.iteration,\.draw(,("[^"]*")+)+\r?\n1,1,1,""", RegexOptions.ExplicitCapture)]
    private static partial Regex Opening();

    private static void Write(Stream stream, PosteriorDraws draws)
    {
        using var csv = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);

        // Each name starts with a word of ours, so a spreadsheet cannot take one for a formula.
        IEnumerable<string> names = draws.Names.Select(name => $"\"{name.Replace("\"", "\"\"")}\"");
        csv.Write($".chain,.iteration,.draw,{string.Join(',', names)}\n");
        Span<char> text = stackalloc char[32];
        for (int draw = 0; draw < draws.Count; draw++)
        {
            (int chain, int iteration) = Math.DivRem(draw, draws.DrawsPerChain);
            csv.Write(string.Create(CultureInfo.InvariantCulture, $"{chain + 1},{iteration + 1},{draw + 1}"));
            for (int quantity = 0; quantity < draws.Names.Count; quantity++)
            {
                double finite = Math.Min(draws[draw, quantity], double.MaxValue);
                finite.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
                csv.Write(',');
                csv.Write(text[..length]);
            }

            csv.Write('\n');
        }
    }
}

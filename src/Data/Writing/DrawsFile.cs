using System.Globalization;
using RelInvest.Inference.Bayesian;

namespace RelInvest.Data.Writing;

/// <summary>Writes draws as CSV in the layout that <c>as_draws_df</c> of R's posterior package reads.</summary>
internal static class DrawsFile
{
    /// <summary>Writes the file whole or not at all, and never over one of the <paramref name="inputs"/>.</summary>
    public static void Write(string path, PosteriorDraws draws, IEnumerable<string> inputs) => AtomicFile.Write(path, stream => Write(stream, draws), inputs);

    private static void Write(Stream stream, PosteriorDraws draws)
    {
        using var csv = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);

        // Each name starts with a word of ours, so a spreadsheet cannot take one for a formula.
        csv.Write($".chain,.iteration,.draw,{string.Join(',', draws.Names.Select(name => $"\"{name.Replace("\"", "\"\"")}\""))}\n");
        Span<char> text = stackalloc char[32];
        for (int draw = 0; draw < draws.Count; draw++)
        {
            csv.Write(string.Create(CultureInfo.InvariantCulture, $"{(draw / draws.DrawsPerChain) + 1},{(draw % draws.DrawsPerChain) + 1},{draw + 1}"));
            for (int quantity = 0; quantity < draws.Names.Count; quantity++)
            {
                Math.Min(draws[draw, quantity], double.MaxValue).TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
                csv.Write(',');
                csv.Write(text[..length]);
            }

            csv.Write('\n');
        }
    }
}

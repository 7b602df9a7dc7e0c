using RelInvest.Data.Writing;
using RelInvest.Inference.Bayesian;

namespace RelInvest.Workflows.Bayesian;

/// <summary>The flags that control sampling.</summary>
internal static class SamplingFlags
{
    public static Option<string?> SaveDraws { get; } =
        Flag.Output("--save-draws", "FILE", "Write the posterior draws as CSV that R's posterior package reads.");

    public static IReadOnlyList<Option> All { get; } = [Flags.Draws, Flags.Seed, SaveDraws];

    /// <summary>Also refuses a file that the draws could not be saved over, before any long work.</summary>
    public static Sampling ReadSampling(this Invocation run)
    {
        if (run.Get(SaveDraws) is { } path)
        {
            DrawsFile.RequireReplaceable(path);
        }

        return new Sampling
        {
            Draws = run.Get(Flags.Draws),
            Always = run.Has(SaveDraws) || run.KeptAs(SaveDraws) is not null,
            Seed = run.Seed,
            Progress = run.Progress,
        };
    }

    /// <summary>Writes the draws if that was asked for.</summary>
    public static void Save(this Invocation run, PosteriorDraws? draws, string input)
    {
        if (run.Get(SaveDraws) is { } path)
        {
            DrawsFile.Write(path, draws!, [input]);
        }
        else if (run.KeptAs(SaveDraws) is not null)
        {
            run.Keep(SaveDraws, (earlier, stream) => DrawsFile.WriteInMemory(stream, draws!, earlier));
        }
    }
}

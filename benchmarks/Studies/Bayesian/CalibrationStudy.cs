using RelInvest.Numerics;

namespace RelInvest.Studies.Bayesian;

/// <summary>Simulation-based calibration of each Bayesian model. The argument is the number of data sets.</summary>
internal sealed class CalibrationStudy : IStudy
{
    public string Name => "bayes-calibration";

    public void Run(IReadOnlyList<string> arguments, TextWriter output)
    {
        int dataSets = arguments.Count > 0 ? int.Parse(arguments[0], null) : 2000;
        output.WriteLine("| model | p-value of uniform ranks | coverage of the 80% intervals |\n|---|---|---|");
        foreach ((int index, string model) in SamplerCalibration.Models.Keys.Index())
        {
            var results = SamplerCalibration.Run(model, dataSets, draws: 2000, bins: 20, seed: index + 1);
            output.WriteLine(
                $"| {model} | "
                    + $"{string.Join(", ", results.Select(r => $"{r.Quantity} {Format.Number(r.PValue, 2)}"))} | "
                    + $"{Format.Percent(results.Min(r => r.Coverage))} to "
                    + $"{Format.Percent(results.Max(r => r.Coverage))} |"
            );
        }
    }
}

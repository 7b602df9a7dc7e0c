using RelInvest.Data.Shapes.Plans;
using RelInvest.Numerics;
using RelInvest.Planning.Tradespaces;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Planning;
using RelInvest.Workflows.Calibration;

namespace RelInvest.Workflows.Planning;

internal sealed class TradespaceWorkflow()
    : Workflow(
        "tradespace",
        "The best reliability investment in each subsystem, for a fleet size or a budget.",
        File,
        [Life, Fleet, Budget, Sweep, MinAvailability, PriceFlags.Label, UnitFlag.Option, .. TableFlags.All]
    )
{
    private static readonly Option<string?> File = Flag.File(
        "The subsystems, with columns subsystem, a_mode_mtbf, b_mode_mtbf, operating_cost, fix_cost, fef, "
            + "unit_cost, mttr and optionally cv."
    );

    private static readonly Option<double?> Life = Flag.Exposure("--life", "One system's exposure over its life.");
    private static readonly Option<int?> Fleet = Flag.Count("--fleet", "The number of systems.", 1);
    private static readonly Option<double?> Budget = Flag.Dollars(
        "--budget",
        "The dollars for investment, systems and replacements. Without --fleet, the largest fleet is found."
    );
    private static readonly Option<string?> Sweep = Flag.Text(
        "--sweep",
        "N,N,...",
        "Fleet sizes to compare, such as 5,10,100. Default: from a tenth to ten times the fleet."
    );
    private static readonly Option<double?> MinAvailability = Flag.Probability(
        "--min-availability",
        "The least availability that the investments must give."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "plan-tradespace",
                "The best investments for a rotorcraft fleet",
                "plan tradespace example:rotorcraft-subsystems --life 20000 --fleet 20 --sweep 5,10,15,25,30,100,1000"
            ),
            new(
                "plan-tradespace-budget",
                "The largest fleet within a budget",
                "plan tradespace example:rotorcraft-subsystems --life 20000 --budget 1e9 --min-availability 0.845"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        int[]? sweep = run.Get(Sweep)?.Split(',').Select(Size).ToArray();
        int? fleet = run.Get(Fleet)
            ?? (
                run.Has(Budget)
                    ? null
                    : sweep?[0]
                        ?? throw new InvalidInputException(
                            "Give --fleet, or --budget to find the largest fleet, or --sweep."
                        )
            );
        var (subsystems, unit) = run.Read(run.Get(File)!, SubsystemReader.Shape).Input;
        var space = new Tradespace(subsystems, run.Require(Life), run.Get(MinAvailability));
        Analysis analysis = new TradespaceReport(
            space,
            space.Plan(fleet, run.Get(Budget), sweep),
            UnitFlag.Of(run, unit)
        ).Analysis();
        return PriceBasis.OfInput(analysis, run.TableYears(), run.Get(PriceFlags.Label));
    }

    // A leading zero is the tail of a number written with a thousands separator.
    private static int Size(string text) =>
        Typed.Number(text) is >= 1 and <= Tradespace.MostFleet and var size
        && double.IsInteger(size)
        && !text.Trim().StartsWith('0')
            ? (int)size
            : throw new InvalidInputException(
                $"--sweep holds '{text}', but must be whole numbers from 1 with commas only between them, "
                    + "such as 5,10,1000."
            );
}

using RelInvest.Inference;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Bayesian;

/// <summary>The figures of the phases model.</summary>
internal sealed class PhasesFigures(PhasesPosterior result, Measure measure)
{
    private const int MostCurves = 5;
    private const int MostRows = 20;

    private readonly CellTable table = result.Table;

    /// <summary>
    /// The posterior density of the phase under assessment and, with one variant, of the phases nearest it.
    /// </summary>
    public Figure Densities()
    {
        PhaseEstimate[] others = table.IsFamily
            ? []
            :
            [
                .. table
                    .Where(p => p != table.Assessed)
                    .OrderBy(p => Math.Abs(p - table.Assessed))
                    .Take(MostCurves - 1)
                    .Order()
                    .Select(p => result.Estimates[p]),
            ];
        DensityCurves curves = MeasureCurves();
        double[] points = DensityCurves.Covering([result.Overall.Risk, .. others.Select(row => row.Risk)]);
        foreach ((int i, PhaseEstimate row) in others.Index())
        {
            curves.Add(row.Name, points, row.Risk.Density, colour: i + 1);
        }

        string name = table.IsFamily ? $"{result.Overall.Name}, variants as tested" : result.Overall.Name;
        curves.Add(name, points, result.Overall.Risk.Density, colour: 0);
        curves.Shade(
            $"{measure.Question.Confidence} credible interval",
            result.Overall.Risk,
            measure.Question.Confidence,
            colour: 0
        );
        return new Figure(
            "posterior-densities",
            $"Posterior distribution of {measure.Name}{(others.Length > 0 ? " by phase" : "")}, "
                + $"with the {measure.Question.Confidence} credible interval for {name} shaded."
                + (
                    measure.Question.Requirement is null
                        ? ""
                        : " The share of a curve's area to the right of the "
                            + "requirement is the probability that it is met."
                )
                + (!table.IsFamily && table.Phases.Length > MostCurves ? " The table has the other phases." : ""),
            WithRequirement(curves).Chart()
        )
        {
            Message = result.Overall.ProbabilityMeets is { } chance
                ? "On the Bayesian model, the probability that the requirement "
                    + $"is met is {BayesianSections.ChanceInWords(chance)}"
                : $"The {measure.Question.Confidence} credible interval for {name} "
                    + $"is {Format.Limits(result.Overall.Measure, measure.Bare)}",
        };
    }

    /// <summary>
    /// The traditional result, the regression and the posterior, for each variant in the phase under assessment or else
    /// for each phase.
    /// </summary>
    public Figure Methods()
    {
        int[] all = table.IsFamily ? table.InPhase(table.Assessed) : table.Where(_ => true);
        int[] cells =
        [
            .. all.OrderBy(c => table.IsFamily ? result.Estimates[c].Measure.Estimate : Math.Abs(c - table.Assessed))
                .Take(MostRows)
                .Order(),
        ];
        Intervals Method(EstimateKind kind, Func<int, Interval?> value)
        {
            int[] shown = [.. Enumerable.Range(0, cells.Length).Where(i => value(cells[i]) is not null)];
            return new Intervals(
                PhasesTables.Named(kind, result),
                [.. shown.Select(i => (double)i)],
                [.. shown.Select(i => value(cells[i])!)]
            )
            {
                Horizontal = true,
            }.As(kind);
        }

        Intervals[] methods =
        [
            Method(EstimateKind.Bayesian, c => result.Estimates[c].Measure),
            Method(EstimateKind.Regression, c =>
                result.Regression?.Estimates[c] is { } row ? row.Mtbf ?? row.Reliability : null
            ),
            Method(EstimateKind.Traditional, c => result.Estimates[c].Traditional),
        ];
        List<Series> series =
        [
            .. methods.Where(method => method.Values.Count > 0),
            .. measure.RequirementLine(vertical: true),
        ];
        string caption =
            $"{measure.Title} "
            + (
                table.IsFamily
                    ? $"of each variant in {PhaseName.Of(result.Overall.Phase)} by three"
                    : "in each phase by two"
            )
            + " "
            + "methods, "
            + $"with {measure.Question.Confidence} intervals. The traditional result uses only that row's data."
            + (methods[2].Values.Any(v => v.Upper is null) ? " An arrow means that it has no upper limit." : "")
            + (
                cells.Length < all.Length
                    ? $" Only the {MostRows} "
                        + $"{(table.IsFamily ? "least reliable variants" : "nearest phases")} are drawn."
                    : ""
            );
        PhaseEstimate[] drawn = Array.ConvertAll(cells, c => result.Estimates[c]);
        int assessed = table.IsFamily ? -1 : Array.IndexOf(cells, table.Assessed);
        var rows = new Axis(
            table is { IsFamily: true, Phases.Length: > 1 } ? $"Variant, in {PhaseName.Of(result.Overall.Phase)}" : ""
        )
        {
            Categories =
            [
                .. drawn.Select((row, i) => (row.Variant ?? row.Phase) + (i == assessed ? " (assessed)" : "")),
            ],
            Notes = [.. drawn.Select(row => (string[])[$"Bayesian {Format.WithLimits(row.Measure, measure.Bare)}"])],
            Picked = assessed < 0 ? null : assessed,
        };
        return new Figure(
            "methods-side-by-side",
            caption,
            new Chart(measure.Axis(methods.SelectMany(method => method.Values)), rows, series)
        )
        {
            Message = Borrowed(drawn),
        };
    }

    /// <summary>Each proper prior against its posterior; none when the only prior is Jeffreys'.</summary>
    public IEnumerable<Figure> PriorAgainstPosterior()
    {
        (string Subject, Chart? Chart)[] panels =
        [
            ("the first phase", FirstPhase()),
            ("the phase under assessment", Forecast()),
            ("the change between phases", Shift()),
            ("the spread among variants", VariantSpread()),
            ("the Weibull shape", Shape()),
        ];
        return panels
            .Where(panel => panel.Chart is not null)
            .Chunk(3)
            .Select(some => new Figure(
                "prior-and-posterior",
                $"Prior against posterior for {Format.List(some.Select(panel => panel.Subject))}. "
                    + "Where the two curves are alike, the data have said little and the result rests on the prior.",
                [.. some.Select(panel => panel.Chart!)]
            ));
    }

    private string Borrowed(PhaseEstimate[] drawn)
    {
        if (table.IsFamily)
        {
            PhaseEstimate worst = drawn.MinBy(row => row.Measure.Estimate)!;
            return $"The least reliable variant is {worst.Variant}, "
                + $"at {measure.Value(worst.Measure.Estimate)} on the Bayesian model";
        }

        PhaseEstimate row = result.Overall;
        string bayesian = measure.Value(row.Measure.Estimate);
        return row.Traditional?.Estimate is { } own
            ? $"{PhaseName.Of(row.Phase)} gives {measure.Estimate(own, row.Failures)} alone, "
                + $"and {bayesian} with the other phases"
            : $"{PhaseName.Of(row.Phase)} gives no estimate alone, and {bayesian} with the other phases";
    }

    private static double[] Points(double from, double to, Marginal posterior) =>
        DensityCurves.Joining((from, to), (posterior.Quantile(0.004), posterior.Quantile(0.996)));

    private DensityCurves MeasureCurves() => new(measure.Heading, table.Measure, table.PassFail);

    private DensityCurves WithRequirement(DensityCurves curves)
    {
        if (measure.Question.Requirement is { } required)
        {
            curves.Mark($"Requirement, {measure.Required}", required);
        }

        return curves;
    }

    private Chart? FirstPhase()
    {
        if (
            table.IsFamily
            || (result.Prior.Failures is null && !table.PassFail)
            || (result.Prior.Failures is null && table.Phases.Length > 1)
        )
        {
            return null;
        }

        Marginal prior = result.Prior.FirstPhase(table);
        Marginal posterior = result.Estimates[table.Anchor].Risk;
        double[] points = result.Prior.Failures is null
            ? DensityCurves.Covering(posterior)
            : DensityCurves.Covering(prior, posterior);
        return WithRequirement(MeasureCurves()).Compare(table.Phases[table.Anchor], points, prior.Density, posterior);
    }

    private Chart? Forecast() =>
        result.Solution.Forecast is not { } forecast
            ? null
            : WithRequirement(MeasureCurves())
                .Compare(
                    $"{PhaseName.Of(result.Overall.Name)}: the prior is what the earlier phases predict",
                    DensityCurves.Covering(forecast, result.Overall.Risk),
                    forecast.Density,
                    result.Overall.Risk
                );

    private Chart? Shift()
    {
        if (result.Shifts.Count == 0)
        {
            return null;
        }

        int phase = Math.Max(1, table.Assessed);
        double scale = result.Prior.ShiftScale;
        var curves = new DensityCurves(
            $"{(table.PassFail ? "Odds of success" : "MTBF")} in "
                + $"{table.Phases[phase]} over that in {table.Phases[phase - 1]}",
            x => Math.Exp(-x)
        );
        Marginal posterior = result.Solution.Shift(phase)!;
        double centre = result.Prior.LogFall;
        double[] points = Points(centre - (4 * scale), centre + (4 * scale), posterior);
        return curves.Compare("Change between phases", points, x => ShiftPrior.Density(x - centre, scale), posterior);
    }

    private Chart? VariantSpread()
    {
        if (result.Solution.LogVariantSpread is not { } posterior)
        {
            return null;
        }

        double scale = result.Prior.VariantScale;
        double Prior(double logSpread) =>
            2 * Math.Exp(logSpread) * MathNet.Numerics.Distributions.Normal.PDF(0, scale, Math.Exp(logSpread));
        var curves = new DensityCurves(
            $"Standard deviation of the variants' log {(table.PassFail ? "odds" : "MTBF")}",
            Math.Exp
        );
        return curves.Compare(
            "Spread among variants",
            Points(Math.Log(scale / 30), Math.Log(4 * scale), posterior),
            Prior,
            posterior
        );
    }

    private Chart? Shape() =>
        result.Solution.LogShape is not { } posterior
            ? null
            : new DensityCurves("Weibull shape (1 is a constant failure rate)", Math.Exp).Compare(
                "Shape",
                Points(-1.6, 1.6, posterior),
                x => MathNet.Numerics.Distributions.Normal.PDF(0, 1, x),
                posterior
            );
}

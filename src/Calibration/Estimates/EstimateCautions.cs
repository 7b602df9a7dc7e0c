using RelInvest.Calibration.Prices;
using RelInvest.Numerics;

namespace RelInvest.Calibration.Estimates;

/// <summary>Warnings that belong to an estimate as a whole, and not to one model's data.</summary>
internal static class EstimateCautions
{
    public const string ModelsDisagree = "models_disagree";

    private const string Verdict =
        "so at least one of the models does not suit this case. Do not budget with either alone.";

    public static IEnumerable<Warning> Disagreement(double? wholeProgram, double? testPeriod) =>
        testPeriod > wholeProgram
            ?
            [
                new(
                    ModelsDisagree,
                    $"TAAF prices the test period ({Money.Against(testPeriod, wholeProgram)}) above the CER's "
                        + "price for the whole program that includes it "
                        + $"({Money.Against(wholeProgram, testPeriod)}), {Verdict}"
                ),
            ]
            : [];

    /// <summary>
    /// The same for a budget, which then buys less by TAAF though TAAF has not run into its growth potential first.
    /// </summary>
    public static IEnumerable<Warning> Disagreement(double initialMtbf, Interval? wholeProgram, Interval? testPeriod) =>
        wholeProgram?.Estimate > Math.Max(initialMtbf, testPeriod?.Estimate ?? double.PositiveInfinity)
            ?
            [
                new(
                    ModelsDisagree,
                    "The budget buys less as a test period alone (an MTBF of "
                        + $"{Format.Against(testPeriod!.Estimate, wholeProgram.Estimate)}) than as a whole "
                        + "program that includes one "
                        + $"({Format.Against(wholeProgram.Estimate, testPeriod.Estimate)}), {Verdict}"
                ),
            ]
            : [];

    public static IEnumerable<Warning> KnownFixes(SystemProfile system) =>
        system.FixEffectivenessSd > 0
            ? []
            :
            [
                new(
                    "fix_effectiveness_known",
                    "TAAF's intervals take fix effectiveness as exact, and are too narrow unless it is, most "
                        + "of all near the growth potential."
                ),
            ];

    public static IEnumerable<Warning> Years(CostCalibration calibration, bool splits) =>
        [
            .. Years(calibration.Taaf, calibration.GivenYear),
            .. calibration.Design is { } design ? Years(design, calibration.GivenYear) : [],
            .. splits ? Years(calibration.Design!, calibration.Taaf) : [],
        ];

    /// <summary>A warning if a model's sums are not known to be of the year that the user's are.</summary>
    public static IEnumerable<Warning> Years(GrowthCalibration model, int? givenYear)
    {
        string title = model.CostForm.Title;
        if (givenYear is null || model.Data.Money.DollarYear == givenYear)
        {
            return [];
        }

        return model.Data.DatedRecords.All(row => row.CostYear is null)
            ?
            [
                new(
                    "dollar_year_unknown",
                    $"The {title}'s data state no dollar year ({model.Data.Name}), so its sums are not in "
                        + $"{givenYear} dollars. If you know or will assume their year, give it with --dollar-year."
                ),
            ]
            :
            [
                new(
                    DollarYears.Mixed,
                    $"The {title} is in {DollarYears.Name(model.Data)}, and the sums given are in {givenYear} "
                        + $"dollars. {DollarYears.Remedy}"
                ),
            ];
    }

    /// <summary>A doubt if the two periods' years are known to differ, and a warning if only one is known.</summary>
    public static IEnumerable<Warning> Years(GrowthCalibration design, GrowthCalibration taaf)
    {
        var first = design.Data.Money.DollarYear;
        var second = taaf.Data.Money.DollarYear;
        bool known = first is not null && second is not null;
        string message =
            $"The design-period model is in {DollarYears.Name(design.Data)} and the TAAF model in "
            + $"{DollarYears.Name(taaf.Data)}, but the split compares and adds them. "
            + $"{(known ? DollarYears.Remedy : "State the missing year with --dollar-year.")}";
        return first == second ? [] : [DollarYears.Doubt(message) with { DoubtsReading = known }];
    }
}

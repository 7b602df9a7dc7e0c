using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Calibration.Prices;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Calibration;

/// <summary>Says in each report's finding which year's dollars its sums are in, or that the year is unknown.</summary>
internal static class PriceBasis
{
    /// <summary>For a report whose sums all come from these tables.</summary>
    public static string Of(params CostData[] tables) =>
        "Sums are in "
        + $"{DollarYears.Name(tables.SelectMany(data => data.DatedRecords).Select(row => row.CostYear))}"
        + $"{Converted(tables)}.";

    /// <summary>
    /// For models that stand side by side, each in its own dollars. The CER's are those of the APUC, if one was given.
    /// </summary>
    public static string Of(CostCalibration calibration, double? apuc) =>
        Prose.Sentences(
            SideBySide(calibration, hasApuc: apuc is not null),
            apuc is not null && calibration.GivenYear is { } year
                ? $"The APUC is taken as {Money.Dollars(apuc)} in {year} dollars."
                : null
        );

    /// <summary>
    /// A plan whose sums come from these calibrations, or from coefficients that the user gave if there are none.
    /// </summary>
    public static Analysis OfPlan(
        Analysis plan,
        int? givenYear,
        GrowthCalibration? taaf,
        GrowthCalibration? design = null
    )
    {
        if (taaf is null)
        {
            return Stating(
                plan,
                givenYear,
                $"Costs are at the prices of {(givenYear is null ? "an unknown year" : $"{givenYear}")}.",
                []
            );
        }

        GrowthCalibration[] periods = design is null ? [taaf] : [taaf, design];
        int? year = periods.All(period => period.Data.Money.DollarYear == taaf.Data.Money.DollarYear)
            ? taaf.Data.Money.DollarYear
            : null;
        return Stating(
            plan,
            year,
            Prose.Sentences(TaafTrust.Basis(taaf), Of([.. periods.Select(period => period.Data)])),
            periods.SelectMany(period => EstimateCautions.Years(period, givenYear))
        );
    }

    /// <summary>A plan that adds a model's prices to the user's own sums, which are never converted.</summary>
    public static Analysis OfLifecycle(
        Analysis plan,
        int? givenYear,
        IEnumerable<int> tableYears,
        GrowthCalibration? taaf
    )
    {
        if (taaf is null)
        {
            return OfInput(plan, tableYears, givenYear);
        }

        var (year, doubts) = Common(tableYears, givenYear);
        string sums =
            year == taaf.Data.Money.DollarYear
                ? Of(taaf.Data)
                : $"The investment is in {DollarYears.Name(taaf.Data)}, and was added to sums given in "
                    + $"{DollarYears.Name(year)}.";
        return Stating(
            plan,
            year == taaf.Data.Money.DollarYear ? year : null,
            Prose.Sentences(TaafTrust.Basis(taaf), sums),
            [.. doubts, .. EstimateCautions.Years(taaf, year)]
        );
    }

    /// <summary>
    /// A report whose sums are all the user's, of the years that the headings of its tables and its flags give.
    /// </summary>
    public static Analysis OfInput(Analysis analysis, IEnumerable<int> tableYears, int? givenYear)
    {
        var (year, doubts) = Common(tableYears, givenYear);
        return Stating(analysis, year, doubts.Length > 0 ? "" : $"Sums are in {DollarYears.Name(year)}.", doubts);
    }

    private static string SideBySide(CostCalibration calibration, bool hasApuc)
    {
        CostData[] periods =
        [
            .. new[] { calibration.Taaf, calibration.Design }.OfType<GrowthCalibration>().Select(period => period.Data),
        ];
        (string Owner, string Dollars)[] models =
        [
            .. hasApuc ? [("the CER's", DollarYears.Name(calibration.GivenYear))] : ((string, string)[])[],
            .. periods.Select((data, i) => (i == 0 ? "TAAF's" : "design's", DollarYears.Name(data))),
        ];
        var years = models.GroupBy(model => model.Dollars, model => model.Owner).ToList();
        if (years is [var only])
        {
            return hasApuc && calibration.GivenYear is null
                ? "The year of these dollars is unknown: the CER's are of the APUC's year, and the rest of a "
                    + "year that the data do not state."
                : $"Sums are in {only.Key}{Converted(periods)}.";
        }

        return $"Of the sums, {Format.List(years.Select(year => $"{Format.List(year)} are in {year.Key}"))}"
            + $"{Converted(periods)}.";
    }

    private static (int? Year, Warning[] Doubts) Common(IEnumerable<int> tableYears, int? givenYear)
    {
        int?[] years =
        [
            .. tableYears.Select(year => (int?)year).Append(givenYear).Where(year => year is not null).Distinct(),
        ];
        return years.Length < 2
            ? (years.FirstOrDefault(), [])
            : (
                null,
                [
                    DollarYears.Doubt(
                        $"The sums given are in {DollarYears.Name(years)}, and were added as they "
                            + "stand. Restate the table."
                    ),
                ]
            );
    }

    private static string Converted(IEnumerable<CostData> tables) =>
        tables.Select(data => data.ConvertedBy).OfType<string>().Distinct().ToList() is [_, ..] means
            ? $", converted by {Format.List(means)}"
            : "";

    private static Analysis Stating(Analysis analysis, int? year, string sentences, IEnumerable<Warning> warnings) =>
        analysis with
        {
            Result = new Merged(analysis.Result, new { DollarYear = year }),
            Warnings = [.. analysis.Warnings, .. warnings],
            Narrate = () =>
            {
                Narrative narrative = analysis.Narrate();
                return narrative with { Finding = Prose.Sentences(narrative.Finding, sentences) };
            },
        };
}

using System.Text;
using RelInvest.Calibration;
using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored;
using RelInvest.Data.Stored.Calibrations;
using RelInvest.Data.Writing;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Costs;

/// <summary>The bundled cost tables, and putting two tables into the same money.</summary>
internal static class CostTables
{
    public const string Programs = Datasets.Prefix + "lmi-programs";
    public const string Platforms = Datasets.Prefix + "lmi-taaf";
    public const string SimulatedDesign = Datasets.Prefix + "simulated-design";

    /// <summary>
    /// The form that predicts best on <see cref="Platforms"/>. A test holds it, so that an estimate need not fit all
    /// four.
    /// </summary>
    public const TaafForm BestBundledForm = TaafForm.Setup;

    // The least slip of unit is a factor of 1,000, so a factor beyond its square root is nearer a slip than none.
    private const double LargestLikelyFactor = 32;

    private static readonly Lazy<string> PlatformRows = new(() =>
        Encoding.UTF8.GetString(Datasets.Open(Platforms[Datasets.Prefix.Length..]).Bytes)
    );

    /// <summary>
    /// The record, marked if it is one of LMI's TAAF cases. They are known by name and MTBFs, which saving and
    /// converting leave as they are.
    /// </summary>
    public static CostRecord Marked(CostRecord row) =>
        PlatformRows.Value.Contains(
            FormattableString.Invariant($"\n{row.Program},{row.InitialMtbf},{row.FinalMtbf},"),
            StringComparison.Ordinal
        )
            ? row with
            {
                IsSupplierEstimate = true,
            }
            : row;

    /// <summary>Reads a bundled table, to which the user's reading flags do not apply.</summary>
    public static CostData Read(InputFile bundled, CostModelKind model)
    {
        bundled.Remarks.Notes.AddRange(
            bundled.Name switch
            {
                Programs => ["These are LMI's programs (2008, Table 2-2), most of them aircraft and their components."],
                Platforms =>
                [
                    "These are LMI's cases (2008, Table D-1): suppliers' estimates for ground combat systems, "
                        + "not observed costs.",
                ],
                _ => [],
            }
        );
        var reader = new CostTableReader(model);
        return TableReader.Read(bundled, reader.Shape);
    }

    /// <summary>
    /// Checks that two tables for the TAAF or design model are in the same money. Sums that look like another unit's
    /// are refused,
    /// unless each table's unit was stated for it alone. The CER needs no such check, since it uses only each row's
    /// cost over its APUC.
    /// </summary>
    public static IEnumerable<Warning> CompareMoney(
        CostData old,
        CostData other,
        bool oneFlagForBoth,
        CostModelKind? oldSavedAs
    )
    {
        double before = old.TypicalCost;
        double after = other.TypicalCost;
        if (Math.Abs(Math.Log(after / before)) > Math.Log(LargestLikelyFactor))
        {
            string doubt =
                $"{other.Name} and {old.Name} seem to be in different money units: "
                + $"their typical costs are {Format.Number(after)} and {Format.Number(before)}.";
            if (oldSavedAs is { } kind && !old.Money.InDollars && (other.Money.InDollars || before < after))
            {
                throw new InvalidInputException($"{doubt} {HowToRestate(old, kind)}");
            }

            Guard.That(
                !oneFlagForBoth && (old.Money.InDollars || other.Money.InDollars),
                $"{doubt} State each table's unit in its headings, as in 'cost ($M)' or 'cost ($)'."
            );
            Guard.That(
                old.Money.InDollars && other.Money.InDollars,
                $"{doubt} Say which unit {(other.Money.InDollars ? old : other).Name} is in, "
                    + "with --money-unit dollars, thousands or millions, "
                    + "or in its headings, as in 'cost ($M)'."
            );
            yield return new Warning(
                "check_money_unit",
                $"{doubt} Both were converted to dollars from the units stated; check those."
            );
        }
    }

    /// <summary>
    /// Refuses to set sums beside a saved model that states no unit and is plainly in a larger one than they are.
    /// </summary>
    public static void RequireSameMoney(GrowthCalibration saved, IEnumerable<double?> sums)
    {
        CostData data = saved.Data;
        if (
            data.SeemsScaled
            && sums.Max() > LargestLikelyFactor * data.Records.Max(record => Math.Max(record.Cost, record.Apuc ?? 0))
        )
        {
            throw new InvalidInputException(
                $"{data.Name}: the {saved.CostForm.Title} states no money unit, and its typical cost of "
                    + $"{Format.Number(data.TypicalCost)} seems to be in thousands or millions, "
                    + "so it cannot be set beside sums in dollars. "
                    + HowToRestate(data, saved.CostForm.IsDesign ? CostModelKind.Design : CostModelKind.Taaf)
            );
        }
    }

    private static string HowToRestate(CostData saved, CostModelKind kind) =>
        $"State the unit of {saved.Name} (dollars, thousands or millions), as in "
        + $"'relinvest calibrate {SavedCalibration.KeyOf(kind)} {ShellWord.Path(saved.Name)} --money-unit millions "
        + $"--save {ShellWord.Path(saved.Name)}'.";
}

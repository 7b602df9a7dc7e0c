using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
using RelInvest.Planning.Tradespaces;

namespace RelInvest.Data.Shapes.Plans;

/// <summary>Reads the subsystems of a tradespace, one a row.</summary>
internal static class SubsystemReader
{
    private static readonly Role Name = Roles.Subsystem.With("tradespace");
    private static readonly Role AModes = Role.Measure("a_mode_mtbf").With("tradespace");
    private static readonly Role BModes = Role.Measure("b_mode_mtbf").With("tradespace");
    private static readonly Role OperatingCost = Role.Number("operating_cost").With("tradespace");
    private static readonly Role FixCost = Role.Number("fix_cost").With("tradespace");
    private static readonly Role Cv = Role.Number("cv").With("tradespace");
    private static readonly Role UnitCost = Role.Number("unit_cost").With("tradespace");
    private static readonly Role Mttr = Role.Measure("mttr").With("tradespace");

    public static Role[] AllRoles { get; } =
    [Name, AModes, BModes, OperatingCost, FixCost, Roles.Fef, Cv, UnitCost, Mttr];

    public static Shape<((Subsystem[] Subsystems, ExposureUnit Unit) Input, int Rows)> Shape =>
        Meaning.Shape.Plain("subsystems", AllRoles, Read);

    private static (Subsystem[] Subsystems, ExposureUnit Unit) Read(Table table)
    {
        string[] names = table.Require(Name).Labels();
        Column bColumn = table.Require(BModes);
        double?[] aModes = table.Find(AModes)?.OptionalNumbers(Sign.Positive) ?? new double?[names.Length];
        double[] bModes = bColumn.Numbers(Sign.Positive);
        double[] fef = table.Require(Roles.Fef).Probabilities();
        double[] mttr = table.Require(Mttr).Numbers(Sign.NonNegative);
        double[] operating = Dollars.Of(table, table.Require(OperatingCost), Sign.NonNegative);
        double[] fix = Dollars.Of(table, table.Require(FixCost), Sign.NonNegative);
        double[] price = Dollars.Of(table, table.Require(UnitCost), Sign.Positive);
        double[]? cv = table.Find(Cv)?.Numbers(Sign.Positive);
        HashSet<string> seen = [];
        for (int row = 0; row < names.Length; row++)
        {
            bool isRepeated = !seen.Add(names[row]);
            if (operating[row] + fix[row] == 0)
            {
                table.Reject(
                    row,
                    "both the operating cost and the fix cost are 0, which would make growth free. "
                        + "Give at least one"
                );
            }
            else if (isRepeated)
            {
                table.Reject(row, $"the subsystem {names[row]} is listed twice. Give each a name of its own");
            }
        }

        table.ThrowIfRejected();
        ExposureUnit unit = SharedUnit.Of(table, bColumn, table.Find(AModes), table.Require(Mttr));
        table.Note(
            cv is null
                ? "There is no cv column, so cv is 1."
                : "Operating and fix costs were divided by the square of cv."
        );
        Quantities.DoubtUnused(table, "each row was taken as one subsystem. Give each copy a row of its own.");
        if (!table.Has(AModes))
        {
            table.Warn(
                "no_a_modes",
                "no column gives a_mode_mtbf, so every failure mode was taken to be fixable. "
                    + "If some are not, the plan is too hopeful."
            );
        }
        else if (aModes.Contains(null))
        {
            table.Note("A subsystem with an empty A-mode MTBF was taken to have no A modes.");
        }

        return (
            [
                .. names.Select(
                    (name, i) =>
                        new Subsystem(
                            name,
                            Subsystem.GrowthOf(aModes[i], bModes[i], fef[i], operating[i], fix[i], cv?[i] ?? 1),
                            price[i],
                            mttr[i]
                        )
                ),
            ],
            unit
        );
    }
}

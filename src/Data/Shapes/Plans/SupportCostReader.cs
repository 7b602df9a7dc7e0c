using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Numerics;
using RelInvest.Planning.Lifecycle;

namespace RelInvest.Data.Shapes.Plans;

/// <summary>Reads one unit's support cost at several MTBFs.</summary>
internal static class SupportCostReader
{
    private static readonly Role Mtbf = Role.Measure("mtbf").With("support");
    private static readonly Role Cost = Role.Number("support_cost").With("support");

    public static Role[] AllRoles { get; } = [Mtbf, Cost];

    /// <summary>Fits the table, whose costs each cover this many years.</summary>
    public static Shape<(SupportRegression Input, int Rows)> Shape(double years, SupportForm? form) =>
        Meaning.Shape.Plain("support costs", AllRoles, table => Read(table, years, form));

    private static SupportRegression Read(Table table, double years, SupportForm? form)
    {
        double[] mtbfs = table.Require(Mtbf).Numbers(Sign.Positive);
        double[] costs = Dollars.Of(table, table.Require(Cost), Sign.Positive);
        table.ThrowIfRejected();
        table.Note(
            $"Each cost was read as the support of one unit for {Format.Exact(years)} "
                + $"{(years == 1 ? "year" : "years")}."
        );
        try
        {
            return SupportRegression.Fit(mtbfs.Zip(costs, (mtbf, cost) => new SupportPoint(mtbf, cost / years)), form);
        }
        catch (InvalidInputException refusal)
        {
            throw table.Refusal(refusal.Message);
        }
    }
}

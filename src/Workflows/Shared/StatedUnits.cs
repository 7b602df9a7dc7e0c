using RelInvest.Inference;
using RelInvest.Numerics;

namespace RelInvest.Workflows;

/// <summary>
/// The units written after flags' values, as in <c>--requirement 50h</c>. Nothing is converted, so they must agree with
/// the data.
/// </summary>
internal static class StatedUnits
{
    public static ExposureUnit? Of(Invocation run, Option flag) =>
        All(run).FirstOrDefault(stated => stated.Flag == flag)?.Unit;

    public static ExposureUnit? First(Invocation run) => All(run).FirstOrDefault()?.Unit;

    /// <summary>
    /// Refuses a unit that no column read has or, where no column names one, that is not the same in every flag.
    /// </summary>
    public static void RefuseMixed(Invocation run)
    {
        if (All(run).FirstOrDefault() is not { } first)
        {
            return;
        }

        ExposureUnit[] read =
        [
            .. run
                .Inputs.SelectMany(input => input.Remarks.Readings)
                .SelectMany(table => table.Columns)
                .Select(column => column.Unit)
                .OfType<string>()
                .Distinct()
                .Select(name => new ExposureUnit(name)),
        ];
        RefuseOtherThan(
            run,
            read.Length > 0 ? read : [first.Unit],
            read.Length > 0 ? "the data are" : $"{first.Flag.Name} is"
        );
    }

    /// <summary>Refuses a unit that is none of those known. The subject begins the clause "... in miles".</summary>
    public static void RefuseOtherThan(Invocation run, ExposureUnit[] known, string subject)
    {
        if (
            known.Length > 0
            && All(run).FirstOrDefault(stated => !known.Any(unit => UnitFlag.MayBeSame(unit, stated.Unit))) is { } odd
        )
        {
            string units = Format.List(known.Select(unit => unit.Name), "or");
            throw new InvalidInputException(
                $"{odd.Flag.Name} is '{odd.Word}', but {subject} in {units}. Nothing is converted, "
                    + $"so give it in {units}."
            );
        }
    }

    private static IEnumerable<Stated> All(Invocation run)
    {
        foreach (Setting setting in run.Settings)
        {
            foreach (string word in setting.Option.Kind == OptionKind.Exposure ? setting.Words : [])
            {
                if (Typed.UnitOf(word) is { } unit)
                {
                    yield return new Stated(setting.Option, word, new ExposureUnit(unit));
                }
            }
        }
    }

    private sealed record Stated(Option Flag, string Word, ExposureUnit Unit);
}

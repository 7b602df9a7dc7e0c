using RelInvest.Inference;
using RelInvest.Numerics;

namespace RelInvest.Workflows;

/// <summary>The flag that names the unit of exposure.</summary>
internal static class UnitFlag
{
    public static Option<string?> Option { get; } =
        Flag.Text(
            "--exposure-unit",
            "NAME",
            "What exposure is measured in, such as miles, where no heading says so. It only words the report."
        );

    /// <summary>
    /// The flag's unit or else the input's, which must agree; or else one written after a value. A plan with none of
    /// them is in hours.
    /// </summary>
    public static ExposureUnit Of(Invocation run, ExposureUnit? ofInput = null)
    {
        ExposureUnit? given = run.Get(Option)?.Trim() is { Length: > 0 } name ? new ExposureUnit(name) : null;
        if (given is not null && ofInput is not null && !MayBeSame(given, ofInput))
        {
            throw new InvalidInputException(
                $"{Option.Name} is '{given}', but the table is in {ofInput}. Nothing is converted, "
                    + "so leave the flag out or change the heading."
            );
        }

        ExposureUnit? known = given ?? (ofInput == ExposureUnit.Unstated ? null : ofInput);
        StatedUnits.RefuseOtherThan(
            run,
            known is null ? [] : [known],
            given is null ? "the data are" : "--exposure-unit puts the rest"
        );
        return known ?? StatedUnits.First(run) ?? ofInput ?? ExposureUnit.Hours;
    }

    /// <summary>Whether one names no unit, or they are as alike as "hours" and "flight hours".</summary>
    public static bool MayBeSame(ExposureUnit first, ExposureUnit second) =>
        first == ExposureUnit.Unstated
        || second == ExposureUnit.Unstated
        || first.Noun.Equals(second.Noun, StringComparison.OrdinalIgnoreCase);
}

using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>The fit of one group of items.</summary>
/// <param name="Name">The group's label.</param>
/// <param name="Fit">Its fit.</param>
public sealed record LifeGroup(string Name, LifeFit Fit);

/// <summary>The likelihood-ratio test that all groups share one distribution, against one for each.</summary>
/// <param name="Model">The distribution under which they were compared.</param>
/// <param name="Statistic">Twice the gain in log-likelihood from fitting them apart.</param>
/// <param name="DegreesOfFreedom">The parameters that fitting them apart adds.</param>
/// <param name="PValue">From χ².</param>
public sealed record GroupDifference(LifeDistribution Model, double Statistic, int DegreesOfFreedom, double PValue);

/// <summary>A life table fitted whole and group by group.</summary>
public sealed class GroupedLifeFit
{
    private const int MostNamed = 8;

    private const int MostGroups = 100;

    private GroupedLifeFit(LifeFit pooled, IReadOnlyList<LifeGroup> groups, bool competing)
    {
        Pooled = pooled;
        Groups = groups;
        Competing = competing;
        Difference =
            groups.Count < 2 || competing
                ? null
                : Compare(pooled.Leading) ?? Compare(pooled.Model(LifeDistribution.Exponential));
        Warnings = [.. pooled.Warnings, .. Cautions()];
    }

    /// <summary>All items together.</summary>
    public LifeFit Pooled { get; }

    /// <summary>Each group, in order of appearance.</summary>
    public IReadOnlyList<LifeGroup> Groups { get; }

    /// <summary>
    /// Whether the groups are failure modes that compete for the same items. They are then not tested for a difference.
    /// </summary>
    public bool Competing { get; }

    /// <summary>
    /// The test under the pooled fit's model or, if a group has no estimate of that, the exponential; null if neither
    /// can be made.
    /// </summary>
    public GroupDifference? Difference { get; }

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>
    /// Fits the table and each group in it. <paramref name="labels"/> has one label for each observation.
    /// </summary>
    public static GroupedLifeFit Of(
        LifeTable table,
        IReadOnlyList<string> labels,
        LifeQuestion? question = null,
        IProgress<double>? progress = null
    )
    {
        ArgumentNullException.ThrowIfNull(table);
        return Fit(table, labels.Distinct().Count(), () => table.Split(labels), competing: false, question, progress);
    }

    /// <summary>
    /// Fits the table and each failure mode in it, with failures by the other modes as suspensions. Failure times must
    /// be exact. <paramref name="modes"/> has one label for each observation; those of suspensions are not read.
    /// </summary>
    public static GroupedLifeFit OfModes(
        LifeTable table,
        IReadOnlyList<string> modes,
        LifeQuestion? question = null,
        IProgress<double>? progress = null
    )
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(modes);
        IReadOnlyList<LifeObservation> rows = table.Observations;
        Guard.That(modes.Count == rows.Count, "There must be one mode for each observation.");
        Guard.That(table.InexactFailures == 0, "Failure modes that compete need exact failure times.");
        string[] names = [.. modes.Where((_, i) => !rows[i].IsSuspension).Distinct()];
        LifeTable Against(string mode) =>
            new(rows.Select((row, i) => modes[i] == mode ? row : row.Suspended()), table.Resolution)
            {
                Unit = table.Unit,
            };
        return Fit(
            table,
            names.Length,
            () => names.Select(name => (name, Against(name))),
            competing: true,
            question,
            progress
        );
    }

    private static GroupedLifeFit Fit(
        LifeTable table,
        int count,
        Func<IEnumerable<(string Name, LifeTable Table)>> split,
        bool competing,
        LifeQuestion? question,
        IProgress<double>? progress
    )
    {
        Guard.That(
            count <= MostGroups,
            $"There are {Format.Exact(count)} groups, and at most {MostGroups} can be fitted. "
                + "Group by a column with fewer values."
        );
        LifeGroup[] groups =
        [
            .. split()
                .Select(
                    (group, done) =>
                    {
                        progress?.Report((double)done / count);
                        return new LifeGroup(group.Name, LifeFit.Of(group.Table, question));
                    }
                ),
        ];
        return new GroupedLifeFit(LifeFit.Of(table, question), groups, competing);
    }

    private GroupDifference? Compare(LifeModel whole)
    {
        // A group with no failures has no estimate, but its log-likelihood rises to 0, which is all that the test
        // needs.
        double?[] apart =
        [
            .. Groups.Select(group => group.Fit.Failures == 0 ? 0 : group.Fit.Model(whole.Name).LogLikelihood),
        ];
        if (whole.LogLikelihood is not { } together || apart.Contains(null))
        {
            return null;
        }

        double statistic = Math.Max(0, 2 * (apart.Sum()!.Value - together));
        int freedom = whole.Parameters * (Groups.Count - 1);
        return new GroupDifference(whole.Name, statistic, freedom, Tails.ChiSquareUpper(freedom, statistic));
    }

    private IEnumerable<Warning> Cautions()
    {
        if (Difference is { PValue: < Checks.GoodnessOfFit.Significance and var p })
        {
            yield return new(
                "groups_differ",
                $"The groups differ ({Format.P(p)}), so the fit of all items together describes none of them."
            );
        }

        string[] narrow = [.. Groups.Where(group => LifeWarnings.AreNarrow(group.Fit)).Select(group => group.Name)];
        if (narrow.Length > 0)
        {
            yield return new(
                "small_groups",
                $"There are fewer than {LifeQuestion.EnoughForProfile} "
                    + $"failures in {Format.FirstFew(narrow, MostNamed)}. "
                    + "Profile-likelihood intervals there that rest on an estimated shape or sigma are too narrow."
            );
        }

        string[] rough =
        [
            .. Groups
                .Where(group => group.Fit.Failures is > 0 and < LifeWarnings.VeryFewFailures)
                .Select(group => group.Name)
                .Except(narrow),
        ];
        if (rough.Length > 0)
        {
            yield return new(
                "small_groups",
                $"With fewer than {LifeWarnings.VeryFewFailures} failures in "
                    + $"{Format.FirstFew(rough, MostNamed)}, the intervals there hold their confidence "
                    + "only roughly."
            );
        }

        string[] few =
        [
            .. Groups.Where(group => group.Fit.Failures < LifeWarnings.FewFailures).Select(group => group.Name),
        ];
        if (few.Length > 0 && Difference is not null)
        {
            yield return new(
                "small_groups",
                $"With fewer than {LifeWarnings.FewFailures} failures in {Format.FirstFew(few, MostNamed)}, "
                    + "the test of a difference finds one too readily."
            );
        }

        foreach (LifeGroup group in Groups)
        {
            foreach (
                Warning warning in group.Fit.Warnings.Where(w =>
                    w.Code
                        is "no_estimate"
                            or "poor_fit"
                            or "extrapolation"
                            or "no_bootstrap"
                            or "small_bootstrap"
                            or "suspended_after_failure"
                )
            )
            {
                yield return warning with
                {
                    Message = $"{group.Name}: {warning.Message}",
                };
            }
        }
    }
}

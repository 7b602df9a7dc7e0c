using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Sources.Cells;
using RelInvest.Inference;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// Joins a list of incidents to a table of exposure. An incident takes its row's phase, unit and other columns.
/// </summary>
internal sealed class IncidentJoin
{
    private readonly Table incidents;
    private readonly IncidentKeys[] keys;
    private readonly RowFinder finder;

    public IncidentJoin(Table exposure, Table incidents)
    {
        if (Array.Find([exposure, incidents], table => table.RowCount > Limits.JoinedRows) is { } tooLong)
        {
            throw tooLong.Refusal(
                $"the table has more than the limit of {Format.Exact(Limits.JoinedRows)} rows for a join. "
                    + "Add up the rows of each unit and day."
            );
        }

        RowChoice.RequireColumns(exposure, incidents);
        if (exposure.Options.End is not null)
        {
            throw exposure.Refusal(
                "--end applies to a log of failure times, but this table gives the exposure. " + "Leave the flag out."
            );
        }

        this.incidents = incidents;
        Exposure = new ExposureRows(exposure);
        bool Shared(Role role) => exposure.Peek(role) is not null && incidents.Peek(role) is not null;
        bool dated =
            Shared(Roles.Date)
            && exposure.Peek(Roles.Date)!.Profile.IsDates
            && incidents.Peek(Roles.Date)!.Profile.IsDates;
        Column? lastDates = dated
            ? ExposureColumns.SpansOf(exposure).Find(span => span.Kind == SpanKind.Dates)?.End[0]
            : null;
        DateOrder order = dated
            ? Calendar.Settle(exposure.Require(Roles.Date), incidents.Require(Roles.Date))
            : default;
        finder = new RowFinder(
            Exposure,
            Shared(LogRoles.Sortie) ? exposure.Require(LogRoles.Sortie).OptionalLabels() : null,
            dated ? RowOrder.FilledDown(Days(exposure.Require(Roles.Date), order)) : null,
            lastDates is null ? null : Days(lastDates, order)
        );
        keys = ReadKeys(Shared, dated ? Days(incidents.Require(Roles.Date), order) : null);
        Placements = Array.ConvertAll(keys, finder.Find);
        Counted = Count();
        incidents.ThrowIfRejected();
        DoubtPlacements();
    }

    public ExposureRows Exposure { get; }

    /// <summary>By incident, its row of exposure.</summary>
    public Placement[] Placements { get; }

    /// <summary>By incident, the failures that count.</summary>
    public int[] Counted { get; }

    private LogRows Labels => Exposure.Labels;

    private IEnumerable<int> Counting => incidents.Rows.Where(row => Counted[row] > 0);

    public TestLog Log()
    {
        var causes = new FailureCauses(incidents);
        incidents.ThrowIfRejected();
        Scores.WarnOfOthersFaults(incidents, Counted);
        IncidentScores.Offer(incidents, Counted);
        List<Charge> charges = [];
        List<Stray> strays = [];
        foreach (int incident in Counting)
        {
            (int row, Precision precision, _) = Placements[incident];
            if (precision == Precision.None)
            {
                strays.Add(
                    new Stray(
                        causes.Failure(incident, StrayPhase(incident), keys[incident].Unit ?? "", Counted[incident]),
                        StrayVariant(incident)
                    )
                );
                continue;
            }

            double offset = precision == Precision.Row ? Exposure.Offset(row, keys[incident].Reading) : double.NaN;
            charges.Add(
                new Charge(
                    row,
                    causes.Failure(incident, Labels.Phase(row), Labels.Unit(row), Counted[incident]),
                    offset
                )
            );
        }

        ExposureTable.WarnOfMissingExposure(Exposure.Column, new int[Exposure.Lengths.Length], _ => false);
        SortieDoubts.Raise(
            Exposure.Table,
            Labels,
            Exposure.Column,
            Exposure.Lengths,
            Ledger.AreSorties(Labels, Exposure.Lengths)
        );
        var ledger = new Ledger(Labels, Exposure.Lengths, charges);
        ExposureUnit unit = ExposureTable.UnitOf(Exposure.Column, Labels);
        return HasTimes(charges) ? ledger.WithClocks(unit) : ledger.Totals(unit, strays);
    }

    /// <summary>The row to which an incident's time down is added, even if it joined none.</summary>
    public int RowOf(int incident) =>
        Placements[incident].Row is >= 0 and var row ? row : Exposure.Table.Rows.Last(Labels.Choice.Keeps);

    private static double[] Days(Column dates, DateOrder order) =>
        Array.ConvertAll(dates.Dates(order), moment => Math.Floor(moment / MomentText.Day));

    private IncidentKeys[] ReadKeys(Func<Role, bool> shared, double[]? days)
    {
        // An empty phase takes the one above, as in any table. An empty unit is unknown.
        string?[]? Names(Role role) =>
            shared(role) ? incidents.Require(role).OptionalLabels(fillDown: role == Roles.Phase && days is null) : null;
        string?[]? phases = Names(Roles.Phase);
        string?[]? variants = Names(Roles.Variant);
        string?[]? units = Names(Roles.Unit);
        string?[]? sorties = Names(LogRoles.Sortie);
        Column? clock = incidents.Peek(Roles.Time);
        bool isSameUnit =
            clock is not null
            && (
                clock.Heading.Unit is null
                || Exposure.Column.Unit == ExposureUnit.Unstated
                || clock.Unit.Noun == Exposure.Column.Unit.Noun
            );
        double[]? readings = isSameUnit ? incidents.Require(Roles.Time).Glance() : null;
        return incidents.Rows.Map(row => new IncidentKeys(
            phases?[row],
            variants?[row],
            units?[row],
            sorties?[row],
            days?[row] ?? double.NaN,
            readings?[row] ?? double.NaN
        ));
    }

    /// <summary>An incident is tested on its own cells, and on its row's in the columns that it lacks.</summary>
    private int[] Count()
    {
        Column? column = incidents.Find(Roles.Failures) ?? incidents.Find(Roles.Count);
        int?[]? given = column is null ? null : FailureCounts.Read(column);
        int whereEmpty = column is null || column.Role == Roles.Count ? 1 : 0;
        int[] failures = incidents.Rows.Map(incident => given?[incident] ?? whereEmpty);
        var own = new RowChoice(incidents, keepsRows: false);
        RowTest[] borrowed =
        [
            .. Labels.Choice.Tests.Where(test => test.IsOwner || incidents.Called(test.Condition.Column) is null),
        ];
        RowTest[] ownAlways =
        [
            .. own.Tests.Where(test => !test.IsOwner || Exposure.Table.Called(test.Condition.Column) is null),
        ];
        bool Passes(int incident)
        {
            int row = Placements[incident].Row;
            if (row < 0)
            {
                return own.Counts(incident) && !Array.Exists(borrowed, test => IsOfOtherPhase(test, incident));
            }

            return !Array.Exists(borrowed, test => test.Excluded[row])
                && !Array.Exists(ownAlways, test => test.Excluded[incident]);
        }

        int[] counted = incidents.Rows.Map(incident => Passes(incident) ? failures[incident] : 0);
        string conditions = Format.List(
            own.Tests.Concat(Labels.Choice.Tests).Select(test => $"{test.Condition}").Distinct()
        );
        incidents.Note(
            $"{Format.Exact(LogRows.Total(incidents, counted))} of "
                + $"{Format.Count(LogRows.Total(incidents, failures), "incident")} counted"
                + $"{(conditions.Length > 0 ? ", with " + conditions : "")}."
        );
        DoubtConditions(borrowed, own);
        return counted;
    }

    private bool IsOfOtherPhase(RowTest test, int incident) =>
        test.Column.Index == Exposure.Table.Peek(Roles.Phase)?.Index
        && finder.RowOfPhase(keys[incident].Phase) is >= 0 and var row
        && test.Excluded[row];

    private void DoubtConditions(RowTest[] borrowed, RowChoice own)
    {
        foreach (RowTest test in Labels.Choice.OnFailures.Where(test => !test.Condition.IsAssumed))
        {
            RowChoice.DoubtKeptExposure(Exposure.Table, test.Condition);
        }

        foreach (
            RowTest test in own.Tests.Where(test =>
                test.IsOwner
                && Exposure.Table.Called(test.Condition.Column) is null
                && !Exposure.Table.Has(test.Column.Role ?? Roles.Unit)
            )
        )
        {
            incidents.Doubt(
                "where_keeps_exposure",
                $"{test.Condition} counts only some of the incidents, but all of the exposure, "
                    + "which does not say whose it is."
            );
        }

        bool NeedsTheRow(RowTest test) =>
            !test.IsOwner || (!incidents.Has(Roles.Unit) && incidents.Called(test.Condition.Column) is null);
        if (Array.Find(borrowed, NeedsTheRow) is { } unsure)
        {
            DoubtLooseJoins(
                own.Counts,
                unsure.Column,
                "is a guess. Give them that column, or a date or reading that finds their row."
            );
        }
    }

    /// <summary>
    /// Doubts the incidents that matter and have no one row, from which they would take the cell of this column.
    /// </summary>
    private void DoubtLooseJoins(Func<int, bool> matters, Column borrowed, string consequence)
    {
        int[] loose = incidents.Rows.FindAll(row => matters(row) && Placements[row].Precision != Precision.Row);
        if (loose.Length > 0)
        {
            incidents.Doubt(
                "incidents_loosely_joined",
                $"the incidents on {incidents.Place(loose)} match no single row of exposure, so their "
                    + $"{Phrases.Quote(borrowed.Header)} {consequence}"
            );
        }
    }

    private void DoubtPlacements()
    {
        if (Labels.Details.First is { } condition)
        {
            DoubtLooseJoins(
                row => Counted[row] > 0,
                condition,
                "is a guess or, with no row at all, unknown. " + "Give them a date or reading that finds their row."
            );
        }

        if (incidents.RowCount == 0)
        {
            incidents.Doubt("no_incidents", "the list of incidents is empty, which was taken as no failures.");
        }

        if (Counting.Where(row => Placements[row].Precision == Precision.None).ToArray() is [_, ..] strays)
        {
            IEnumerable<string> names = strays
                .Select(row =>
                    string.Join(
                        " in ",
                        new[] { keys[row].Unit ?? keys[row].Variant, keys[row].Phase }
                            .OfType<string>()
                            .Select(Phrases.Quote)
                    )
                )
                .Distinct();
            incidents.Doubt(
                "incidents_not_joined",
                $"no row gives exposure for {Phrases.Some(names, names.Count(), "or")} "
                    + $"({incidents.Place(strays)}). "
                    + "Each such incident was counted in its phase; if its exposure is missing, "
                    + "the MTBF is too low."
            );
        }

        if (Counting.Where(row => Placements[row].IsPhaseUnsure).ToArray() is [_, ..] unsure)
        {
            incidents.Doubt(
                "incident_phase_unsure",
                $"the dates or names of the incidents on {incidents.Place(unsure)} do not settle their phase. "
                    + $"The first was counted in {Phrases.Quote(Labels.Phase(Placements[unsure[0]].Row))}; "
                    + "check each one's phase and date."
            );
        }

        if (
            Exposure.Table.Peek(Roles.Failures) is { Profile.IsCounts: true } stated
            && incidents.Options.Conditions.Count == 0
            && stated.Profile.Numbers.Where(double.IsFinite).Sum() is var total
            && total != Counted.Sum()
        )
        {
            Exposure.Table.Doubt(
                "failures_differ",
                $"the incidents were counted, and not {Phrases.Quote(stated.Header)}, "
                    + $"which adds up to {Format.Exact(total)}."
            );
        }
    }

    /// <summary>
    /// Whether every failure has a place on a clock, either by its reading or at the end of its sortie.
    /// </summary>
    private bool HasTimes(List<Charge> charges)
    {
        int[] unplaced = [.. Counting.Where(row => Placements[row].Precision < Precision.Near)];
        bool exact = charges.Count > 0 && charges.TrueForAll(charge => charge.HasOffset);
        bool ordered = exact || (Exposure.Table.Reading.IsHistory && Ledger.AreSorties(Labels, Exposure.Lengths));
        if (ordered && unplaced.Length > 0)
        {
            incidents.Note(
                $"No date or reading places the incidents on {incidents.Place(unplaced)} on a unit's clock, "
                    + "so no failure times were used."
            );
        }

        return ordered && unplaced.Length == 0;
    }

    private string StrayPhase(int incident) =>
        finder.RowOfPhase(keys[incident].Phase) is >= 0 and var row ? Labels.Phase(row) : keys[incident].Phase!;

    private string? StrayVariant(int incident) =>
        !Exposure.Table.Has(Roles.Variant) ? null : keys[incident].Variant ?? Labels.Variant(RowOf(incident));
}

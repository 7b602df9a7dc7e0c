using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;

namespace RelInvest.Workflows;

/// <summary>
/// The flags of every command that reads a table. They apply to each table that it reads, as far as they fit.
/// </summary>
internal static class TableFlags
{
    private const int MostRowsNamed = 100_000;

    public static Option<string[]> Where { get; } =
        Flag.Repeated(
            "--where",
            "COLUMN=VALUE[,VALUE]",
            "Count only the failures with one of these values, or with != none of them, over the same exposure. On a "
                + "phase, variant or unit it acts as --only."
        );

    public static Option<string[]> Only { get; } =
        Flag.Repeated(
            "--only",
            "COLUMN=VALUE[,VALUE]",
            "Keep only the rows with one of these values, or with != none of them, exposure and all."
        );

    public static Option<string?> Incidents { get; } =
        Flag.Input(
            "--incidents",
            "SHEET|FILE",
            "The list of incidents for a table of exposure. Default: a workbook's own, if it has one."
        );

    public static Option<string[]> Column { get; } =
        Flag.Repeated(
            "--column",
            "ROLE=HEADER",
            "The column that has a role, by heading or position, or a sum or difference: failures=HW+SW. ROLE= "
                + "leaves a role out. May be repeated."
        );

    public static Option<string[]> ColumnUnit { get; } =
        Flag.Repeated(
            "--column-unit",
            "HEADER=UNIT",
            "What a column's numbers are in, such as minutes or miles, whatever its heading says. May be repeated."
        );

    public static Option<string[]> Value { get; } =
        Flag.Repeated(
            "--value",
            "WORD=MEANING",
            $"What a status, event, result or score means: {string.Join(", ", Senses.Names)}. May be repeated."
        );

    public static Option<string?> Sheet { get; } =
        Flag.Text(
            "--sheet",
            "NAME",
            "The worksheet to read, by name or position. Default: the one that holds such a table."
        );

    public static Option<DecimalMark?> Decimal { get; } =
        Flag.Parsed<DecimalMark>(
            "--decimal",
            "point|comma",
            "The decimal mark, where the numbers do not show it.",
            "point or comma",
            text =>
                text.ToLowerInvariant() switch
                {
                    "point" or "dot" or "period" or "." => DecimalMark.Point,
                    "comma" or "," => DecimalMark.Comma,
                    _ => null,
                }
        );

    public static Option<DateOrder?> Dates { get; } =
        Flag.Choice<DateOrder>("--dates", "Whether 3/4/2024 is in March or April, where the dates do not show it.");

    public static Option<string?> Encoding { get; } =
        Flag.Text(
            "--encoding",
            "NAME",
            "The encoding of a text file, such as windows-1251. Default: UTF-8 or UTF-16, else windows-1252."
        );

    public static Option<HiddenCells?> Hidden { get; } =
        Flag.Choice<HiddenCells>(
            "--hidden",
            "Whether to read a worksheet's hidden rows and columns. Default: read them, with a doubt."
        );

    public static Option<string[]> SkipRows { get; } =
        Flag.Repeated("--skip-rows", "N[,N-N]", "Lines or rows that are not data, as your editor numbers them.");

    public static Option<string[]> KeepRows { get; } =
        Flag.Repeated("--keep-rows", "N[,N-N]", "Lines or rows that are data, though they look like totals or notes.");

    public static Option<double?> Period { get; } =
        Flag.Hours("--period", "The hours for which each unit in a list of outages was watched.");

    public static Option<string?> AsOf { get; } =
        Flag.Text(
            "--as-of",
            "DATE",
            "The date of the data, to which items or reports with no end date have lasted. Default: the table's latest."
        );

    public static IReadOnlyList<Option> All { get; } =
    [Where, Only, Column, ColumnUnit, Sheet, Decimal, Encoding, Hidden, SkipRows, KeepRows];

    /// <summary>
    /// The same, with those for records of a test or of service, which may have codes, dates and a list of incidents.
    /// </summary>
    public static IReadOnlyList<Option> OfRecords { get; } = [Incidents, .. All, Value, Dates];

    /// <summary>Reads a command's main table, and enters it in the report's record.</summary>
    public static T Read<T>(
        this Invocation run,
        string path,
        Shape<T> shape,
        Func<TableOptions, TableOptions>? amend = null
    ) => run.Read(run.Open(path), shape, amend);

    /// <summary>Reads a command's main table from a file that the run has opened.</summary>
    public static T Read<T>(
        this Invocation run,
        InputFile file,
        Shape<T> shape,
        Func<TableOptions, TableOptions>? amend = null
    )
    {
        TableOptions options = OptionsOf(run);
        return TableReader.Read(file, shape, amend?.Invoke(options) ?? options);
    }

    /// <summary>Reads a table beside the main one, to which the flags that choose rows do not apply.</summary>
    public static T ReadBeside<T>(this Invocation run, string path, Shape<T> shape) =>
        TableReader.Read(run.Open(path), shape, Notation(run));

    public static TableOptions OptionsOf(Invocation run)
    {
        string? incidents = run.Get(Incidents);
        bool isFile = incidents is not null && run.CanOpen(incidents);
        return Notation(run) with
        {
            Values = Values(run),
            Conditions = Conditions(run),
            IncidentFile = isFile ? run.Open(incidents!) : null,
            IncidentSheet = isFile ? null : incidents,
            RowsWanted = FactorFlags.Wanted(run),
            SkipRows = Lines(run, SkipRows),
            KeepRows = Lines(run, KeepRows),
            Clock = run.Get(LogFlags.Clock),
            End = run.Get(LogFlags.End),
            Period = run.Get(Period),
            AsOf = run.Get(AsOf),
        };
    }

    /// <summary>
    /// The words that state these options: the inverse of <see cref="OptionsOf"/>, for all that a remedy sets.
    /// </summary>
    public static IReadOnlyList<Setting> SettingsOf(TableOptions options) =>
        [
            new(Column, [.. options.Columns.Select(choice => $"{choice.Role}={choice.Header}")]),
            new(ColumnUnit, [.. options.Units.Select(choice => $"{choice.Header}={choice.Unit}")]),
            new(Value, [.. options.Values.Select(choice => choice.Text)]),
            new(
                Where,
                [.. options.Conditions.Where(condition => !condition.KeepsRows).Select(condition => condition.Test)]
            ),
            new(
                Only,
                [.. options.Conditions.Where(condition => condition.KeepsRows).Select(condition => condition.Test)]
            ),
            new(Sheet, options.Sheet is { } sheet ? [sheet] : []),
            new(Incidents, options.IncidentSheet is { } list ? [list] : []),
            new(SkipRows, options.SkipRows.Count > 0 ? [string.Join(',', options.SkipRows)] : []),
            new(KeepRows, options.KeepRows.Count > 0 ? [string.Join(',', options.KeepRows)] : []),
            new(Dates, Flag.WordsOf(options.Dates)),
            new(Hidden, Flag.WordsOf(options.Hidden)),
            new(LogFlags.Clock, Flag.WordsOf(options.Clock)),
            new(LogFlags.End, options.End is { } end ? [FormattableString.Invariant($"{end}")] : []),
        ];

    /// <summary>
    /// Refuses a flag that had a bearing on none of the run's files, which is known only when all have been read.
    /// </summary>
    public static void RefuseUnused(Invocation run, IReadOnlyList<InputFile> inputs)
    {
        bool Unused(string flag) => !inputs.Any(input => input.Remarks.FlagsUsed.Contains(flag));
        if (inputs.Count == 0)
        {
            run.Forbid("when no table is read", [.. OfRecords, Period, AsOf]);
            return;
        }

        string files = Format.List(inputs.Select(input => input.Name), "or");
        object[] stated = [.. Choices(run), .. Units(run), .. Conditions(run), .. Values(run)];
        string? unmet = stated.Select(flag => $"{flag}").FirstOrDefault(Unused)
            ?? (run.Has(Sheet) && Unused(Sheet.Name) ? $"--sheet {run.Get(Sheet)}" : null);
        if (unmet is not null)
        {
            throw new InvalidInputException(
                (
                    $"{unmet} matches nothing in {files}. "
                    + $"{string.Join(' ', inputs.SelectMany(input => input.Remarks.Outline))}"
                ).TrimEnd()
            );
        }

        run.Forbid(
            $"to {files}",
            new Option[] { Decimal, Encoding, Hidden, SkipRows, KeepRows, AsOf }.Where(flag => Unused(flag.Name))
        );
    }

    /// <summary>How tables are written, without the flags that choose rows.</summary>
    public static TableOptions Notation(Invocation run) =>
        new()
        {
            Columns = Choices(run),
            Units = Units(run),
            Sheet = run.Get(Sheet),
            Decimal = run.Get(Decimal),
            Dates = run.Get(Dates),
            Encoding = run.Get(Encoding),
            Hidden = run.Get(Hidden),
        };

    private static ColumnChoice[] Choices(Invocation run) =>
        Array.ConvertAll(run.Get(Column) ?? [], text =>
            text.Split('=', 2) is [{ Length: > 0 } role, var header]
                ? new ColumnChoice(role.Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_'), header.Trim())
                : throw new InvalidInputException(
                    $"--column is '{text}', but must be ROLE=HEADER, such as --column \"exposure=Flight time\"."
                )
        );

    private static UnitChoice[] Units(Invocation run) => Array.ConvertAll(run.Get(ColumnUnit) ?? [], text =>
        {
            int split = text.LastIndexOf('=');
            return split > 0 && ColumnUnits.Named(text[(split + 1)..]) is { } unit
                ? new UnitChoice(text[..split].Trim(), unit)
                : throw new InvalidInputException(
                    $"--column-unit is '{text}', but must be HEADER=UNIT, where the unit is "
                        + $"{Format.List(UnitWords.All, "or")}."
                );
        });

    private static Condition[] Conditions(Invocation run) =>
        [
            .. from flag in new[] { Where, Only }
            from text in run.Get(flag) ?? []
            select (
                Condition.Parse(text)
                ?? throw new InvalidInputException(
                    $"{flag.Name} is '{text}', but must be COLUMN=VALUE, COLUMN=VALUE,VALUE or COLUMN!=VALUE, "
                        + $"such as {flag.Name} severity=abort."
                )
            ) with
            {
                KeepsRows = flag == Only,
            },
        ];

    private static ValueChoice[] Values(Invocation run) => Array.ConvertAll(run.Get(Value) ?? [], text =>
        {
            int split = text.LastIndexOf('=');
            string word = split < 0 ? "" : text[..split].Trim();
            return split >= 0 && Senses.Parse(text[(split + 1)..]) is { } sense
                ? new ValueChoice(word == Senses.Blank ? "" : word, sense)
                : throw new InvalidInputException(
                    $"--value is '{text}', but must be WORD=MEANING, where the meaning is "
                        + $"{Format.List(Senses.Names, "or")}."
                );
        });

    private static int[] Lines(Invocation run, Option<string[]> flag)
    {
        List<int> lines = [];
        foreach (string part in (run.Get(flag) ?? []).SelectMany(list => list.Split(',')))
        {
            int[] ends = Array.ConvertAll(part.Split('-'), digits => int.TryParse(digits, out int line) ? line : 0);
            Guard.That(
                ends.Length <= 2
                    && ends[0] > 0
                    && ends[^1] >= ends[0]
                    && ends[^1] - ends[0] < MostRowsNamed - lines.Count,
                $"{flag.Name} is '{part}', but must be row numbers such as 7 or 12-15, at most "
                    + $"{Format.Exact(MostRowsNamed)} in all."
            );
            lines.AddRange(Enumerable.Range(ends[0], ends[^1] - ends[0] + 1));
        }

        return [.. lines];
    }
}

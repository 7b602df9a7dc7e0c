using System.CommandLine;
using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Numerics;

namespace RelInvest.Cli.Hosting;

/// <summary>The flags of every command that reads a table. They apply to each table that it reads, as far as they fit.</summary>
internal static class TableFlags
{
    public static Option<string[]> Column { get; } = Flag.Repeated(
        "--column", "ROLE=HEADER",
        "The column that has a role, by heading or position, such as \"exposure=AV time\". ROLE= leaves a role out. May be repeated.");

    public static Option<string?> Sheet { get; } = Flag.Text("--sheet", "NAME",
        "The worksheet to read, by name or position. Default: the one that holds such a table.");

    public static Option<DecimalMark?> Decimal { get; } = Flag.Parsed<DecimalMark>(
        "--decimal", "point|comma", "The decimal mark, where the numbers do not show it.", "point or comma",
        text => text.ToLowerInvariant() switch { "point" or "dot" or "period" or "." => DecimalMark.Point, "comma" or "," => DecimalMark.Comma, _ => null });

    public static Option<string?> Encoding { get; } = Flag.Text("--encoding", "NAME",
        "The encoding of a text file, such as windows-1251. Default: UTF-8 or UTF-16, else windows-1252.");

    public static IReadOnlyList<Option> All { get; } = [Column, Sheet, Decimal, Encoding];

    /// <summary>Opens a table and enters it in the report's record. The roles are all that may be asked of it.</summary>
    public static Table ReadTable(this Invocation run, string path, params IReadOnlyList<Role> roles) =>
        TableReader.Read(run.Open(path), roles, new TableOptions
        {
            Columns = Choices(run),
            Sheet = run.Get(Sheet),
            Decimal = run.Get(Decimal),
            Encoding = run.Get(Encoding),
        });

    /// <summary>Refuses a flag that had a bearing on none of the run's files, which is known only when all have been read.</summary>
    public static void RefuseUnused(Invocation run, IReadOnlyList<InputFile> inputs)
    {
        bool Unused(string flag) => !inputs.Any(input => input.FlagsUsed.Contains(flag));
        if (!All.Any(run.Has))
        {
            return;
        }

        if (inputs.Count == 0)
        {
            run.Forbid("when no table is read", All);
        }

        string files = Format.List(inputs.Select(input => input.Name), "or");
        string? unmet = Choices(run).Select(choice => choice.ToString()).FirstOrDefault(Unused)
            ?? (run.Has(Sheet) && Unused(Sheet.Name) ? $"--sheet {run.Get(Sheet)}" : null);
        if (unmet is not null)
        {
            throw new InvalidInputException($"{unmet} matches nothing in {files}. {string.Join(' ', inputs.SelectMany(input => input.Outline))}".TrimEnd());
        }

        run.Forbid($"to {files}", All.Where(flag => flag != Column && Unused(flag.Name)));
    }

    private static ColumnChoice[] Choices(Invocation run) =>
        Array.ConvertAll(run.Get(Column) ?? [], text => text.Split('=', 2) is [{ Length: > 0 } role, var header]
        ? new ColumnChoice(role.Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_'), header.Trim())
        : throw new InvalidInputException($"--column is '{text}', but must be ROLE=HEADER, such as --column \"exposure=Flight time\"."));
}

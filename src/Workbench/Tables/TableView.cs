using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;
using RelInvest.Workbench.Forms;
using RelInvest.Workflows;

namespace RelInvest.Workbench.Tables;

/// <summary>A button that changes how the table is read.</summary>
/// <param name="Label">What it says.</param>
/// <param name="Totals">What the table then adds up to, if that has been tried.</param>
/// <param name="Changes">The new words of each field that it changes.</param>
internal sealed record ReadingChoice(string Label, string? Totals, Fields Changes);

/// <summary>
/// What the page shows of a table: its reading, its doubts, one sheet, and what its scores offer for measures.
/// </summary>
internal static class TableView
{
    public static object Of(TableRequest request, WorkflowHost host)
    {
        List<FieldError> errors = [];
        List<Setting> settings = request.Settings.SettingsOf(FormCatalog.ReadingOptions, "shared", errors);
        try
        {
            return errors.Count > 0
                ? new { Errors = errors }
                : Of(new TableReview(request, settings, host), request, settings);
        }
        catch (InvalidInputException refusal)
        {
            Option? blamed = Blame.For(refusal.Message, Catalog.Named("inspect")!.Options, option =>
                request.Settings.WordsOf(option.Key, option)
            );
            return new { Errors = new[] { new FieldError($"shared/{blamed?.Key ?? "file"}", refusal.Message) } };
        }
    }

    private static object Of(TableReview review, TableRequest request, List<Setting> settings)
    {
        int tab = review.TabOnView(request.Tab);
        Concern[] concerns = [.. Concern.AllOf(review)];
        InspectedReading? reading = review.Reading;
        return new
        {
            Kind = review.Kind.Name,
            Kinds = review.Kinds.Select(kind => kind.Name),
            Guesses = review.Guesses.Select(kind => kind.Name),
            Roles = review
                .Kind.Roles.DistinctBy(role => role.Name)
                .Select(role => new { role.Name, Kind = $"{role.Kind}" }),
            Units = UnitWords.All,
            Meanings = Senses.Names,
            reading?.Totals,
            Phases = (reading?.Phases ?? []).Select(phase => new
            {
                phase.Name,
                Exposure = Format.Exact(Math.Round(phase.Exposure, 2)),
                Failures = Format.Exact(phase.Failures),
            }),
            Unit = reading?.Log is { } log ? (log.PassFail ? "trials" : log.Unit.Name) : null,
            Concerns = concerns,
            Tabs = review.Tabs.Select(each => new { each.Name, Shape = ShapeOf(review, each) }).ToArray(),
            Tab = tab,
            Sheet = new SheetView(review, review.Tabs[tab], concerns, request),
            Suits = (reading?.Commands ?? [])
                .Select(command => FormFor(command, review, settings))
                .OfType<AnalysisForm>()
                .ToArray(),
            Scoring = reading is { Log: not null } ? ScoreChoices.Of(reading, review.Options) : null,
        };
    }

    private static string? ShapeOf(TableReview review, SheetTab tab) =>
        review.ReadFrom(tab) is { } table ? table.Reading.Shape ?? review.Kind.Name : null;

    /// <summary>
    /// The form of a command such as "plan lifecycle --items", filled in; null if it cannot take the settings.
    /// </summary>
    private static AnalysisForm? FormFor(string command, TableReview review, List<Setting> settings)
    {
        string[] parts = command.Split(" --");
        Workflow workflow = Catalog.Named(parts[0])!;
        if (!settings.TrueForAll(setting => workflow.Options.Contains(setting.Option)))
        {
            return null;
        }

        var fields = new Fields(settings);
        Option takesFile = workflow.Options.First(option => option.Kind == OptionKind.InputPath);
        foreach (string[] flag in parts.Skip(1).Select(part => part.Split(' ')))
        {
            Option option = workflow.OptionFor(flag[0])!;
            takesFile = option.Kind == OptionKind.InputPath ? option : takesFile;
            fields[option.Key] = flag is [_, var value] ? [value] : ["true"];
        }

        fields[takesFile.Key] = [review.File.Name];
        return new AnalysisForm(workflow.FullName, fields, []);
    }
}

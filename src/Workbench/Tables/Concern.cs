using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Shapes;
using RelInvest.Data.Sources;
using RelInvest.Reports;

namespace RelInvest.Workbench.Tables;

/// <summary>A doubt, warning or refusal from reading a table, with the ways to settle it.</summary>
/// <param name="Kind">"refusal", "doubt" or "warning".</param>
/// <param name="Text">What was assumed or is wrong; a refusal has a line for each cell.</param>
/// <param name="Choices">Each has been tried.</param>
/// <param name="Tab">The sheet that it is about, if it names a column or a row.</param>
internal sealed record Concern(string Kind, string Text, IReadOnlyList<ReadingChoice> Choices, int? Tab)
{
    // Each way of confirming a reading is tried by reading the table again.
    private const int MostRowsToConfirm = 20_000;

    public static IEnumerable<Concern> AllOf(TableReview review)
    {
        if (review.Reading is not { } reading)
        {
            IReadOnlyList<Offer> offers = Offer.Of(review.Refusal!);
            string text = offers.Aggregate(review.Refusal!.Message, (message, offer) =>
                message.Replace($"\n  {offer}", "")
            );
            return
            [
                new Concern("refusal", Unprefixed(text, review.File), ChoicesOf(offers, review), TabOf(text, review)),
            ];
        }

        // Which levels of score count is settled by each measure.
        IEnumerable<Concern> doubts = reading
            .Raised.Where(raised => raised.Doubt.Code != Scores.LevelsCode)
            .Select(raised => new Concern(
                "doubt",
                Prose.Capitalised(raised.Doubt.Assumed),
                [.. Confirmation(raised.Doubt, review, reading), .. ChoicesOf(raised.Offers, review)],
                TabOf(raised.Doubt.Assumed, review)
            ));
        IEnumerable<Concern> warnings =
            from remarks in reading.Remarks
            from warning in remarks.Warnings
            where !reading.Raised.Any(raised => raised.Doubt.Code == warning.Code)
            select new Concern(
                warning.DoubtsReading ? "doubt" : "warning",
                Unprefixed(warning.Message, remarks.File),
                [],
                TabOf(warning.Message, review)
            );
        return doubts.Concat(warnings);
    }

    private static ReadingChoice[] ChoicesOf(IEnumerable<Offer> offers, TableReview review) =>
        [
            .. offers.Select(offer => new ReadingChoice(
                offer.Remedy.Case is { } clause ? Prose.Capitalised(clause) : $"Use {offer.Remedy.Flags}",
                offer.Totals,
                review.ChangesTo(offer.Remedy.Amend(review.Options))
            )),
        ];

    /// <summary>The flags that state what was assumed, if they end the doubt and change no total.</summary>
    private static IEnumerable<ReadingChoice> Confirmation(Doubt doubt, TableReview review, InspectedReading reading)
    {
        if (reading.Applied.Any(table => table.RowCount > MostRowsToConfirm))
        {
            return [];
        }

        bool Settles(Remedy remedy) =>
            review.Under(remedy) is { } other
            && other.Totals == reading.Totals
            && other.Raised.Count < reading.Raised.Count
            && other.Raised.All(raised => raised.Doubt.Assumed != doubt.Assumed);
        return Statements(new Mentions(doubt.Assumed), reading.Applied)
            .Where(remedies => remedies.Length > 0)
            .Select(remedies => remedies.Aggregate((all, next) => all.And(next)))
            .Where(remedy => doubt.Others.All(other => other.Flags != remedy.Flags) && Settles(remedy))
            .Take(1)
            .Select(remedy => new ReadingChoice("That is right", null, review.ChangesTo(remedy.Amend(review.Options))));
    }

    /// <summary>Ways to say outright how the words and columns that a doubt names were read.</summary>
    private static IEnumerable<Remedy[]> Statements(Mentions mentions, IReadOnlyList<Table> tables)
    {
        Column[] named = [.. tables.SelectMany(table => table.Used.Values).Where(IsNamed)];
        Remedy[] words =
        [
            .. from column in tables.SelectMany(table => table.AllColumns()).Where(mentions.Names)
            from code in ColumnCodes.Of(column)
            where mentions.Quotes(code.Word)
            select Remedy.Value(code.Word, code.Sense ?? Sense.Failure),
        ];
        Remedy[] roles =
        [
            .. named.Where(column => column.Role is not null).Select(column => Remedy.Column(column.Role!, column)),
        ];
        yield return words;
        yield return roles;
        yield return [.. words, .. roles];
        yield return
        [
            new Remedy("--hidden read", options => options with { Hidden = options.Hidden ?? HiddenCells.Read }),
        ];
        yield return [Remedy.Clock(ClockKind.Meter)];
        yield return [Remedy.Clock(ClockKind.Cumulative)];

        bool IsNamed(Column used) => used.Indexes.Any(index => mentions.Names(used.Table.ColumnAt(index)));
    }

    private static int? TabOf(string text, TableReview review)
    {
        var mentions = new Mentions(text);
        int tab = review
            .Tabs.ToList()
            .FindLastIndex(each => review.ReadFrom(each)?.AllColumns().Any(mentions.Names) ?? false);
        if (tab >= 0)
        {
            return tab;
        }

        return mentions.NamesLines ? review.TabOnView(null) : null;
    }

    private static string Unprefixed(string message, InputFile file) =>
        message.StartsWith($"{file.Name}: ", StringComparison.Ordinal)
        || message.StartsWith($"{file.Name}, ", StringComparison.Ordinal)
            ? Prose.Capitalised(message[(file.Name.Length + 2)..])
            : message;
}

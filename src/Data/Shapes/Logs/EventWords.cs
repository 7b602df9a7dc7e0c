using RelInvest.Data.Meaning.Columns;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>What a row of an event log records.</summary>
internal enum EventKind
{
    Failure,
    Start,
    End,

    /// <summary>A reading of the clock, which shows only that the unit ran that long.</summary>
    Reading,
}

/// <summary>The words that people use for events.</summary>
internal static class EventWords
{
    /// <summary>The meaning of a word in lower case; null if it has none.</summary>
    public static EventKind? Meaning(string word) => string.Concat(word.Where(char.IsLetterOrDigit)) switch
    {
        "failure" or "failures" or "fail" or "failed" or "f" or "1" or "fault" or "abort" or "systemabort" or "missionabort"
            or "sa" or "omf" or "eff" => EventKind.Failure,
        "end" or "ended" or "e" or "endoftest" or "testend" or "endtest" or "eot" or "endofphase" or "phaseend" or "endphase" or "stop" or "stopped" or "finish"
            or "finished" or "complete" or "completed" or "terminated" or "truncated" => EventKind.End,
        "start" or "started" or "begin" or "startoftest" or "teststart" or "startofphase" or "phasestart" => EventKind.Start,
        var other => IsSuspension(other) ? EventKind.End : null,
    };

    /// <summary>The meaning of a word among a column's others. With the codes S, F and E, it is E that ends a test and S that starts it.</summary>
    public static EventKind? Meaning(string word, string[] vocabulary) => word == "s" && vocabulary.Contains("e") ? EventKind.Start : Meaning(word);

    /// <summary>Whether a word in lower case is how a life table marks an item that has not failed.</summary>
    public static bool IsSuspension(string word) => word is "s" or "0" or "c" or "suspended" or "suspension" or "censored" or "survived" or "running";

    /// <summary>Whether the column spells out both failures and ends, which a column that numbers or names test events does not.</summary>
    public static bool AreIn(Column? column)
    {
        EventKind?[] kinds = column is null ? [] : [.. column.Vocabulary().Where(word => word.Length > 1).Select(Meaning)];
        return kinds.Contains(EventKind.Failure) && kinds.Contains(EventKind.End);
    }
}

namespace RelInvest.Data.Meaning.Headings;

/// <summary>The units that headers and cells name.</summary>
internal static class UnitWords
{
    /// <summary>The unit's plural name, from a word in lower case; null if the word is no unit.</summary>
    public static string? Name(string word) => word switch
    {
        "hours" or "hour" or "hrs" or "hr" or "h" => "hours",
        "fh" => "flight hours",
        "minutes" or "minute" or "mins" or "min" => "minutes",
        "seconds" or "secs" or "sec" => "seconds",
        "miles" or "mile" or "mi" => "miles",
        "kilometres" or "kilometers" or "km" or "kms" => "kilometres",
        "rounds" or "rds" => "rounds",
        "days" or "weeks" or "months" or "years" or "cycles" or "landings" or "starts" or "actuations" => word,
        _ => null,
    };

    /// <summary>The seconds in a unit of time; null for any other unit.</summary>
    public static double? Seconds(string unit) => unit[(unit.LastIndexOf(' ') + 1)..] switch
    {
        "seconds" => 1,
        "minutes" => 60,
        "hours" => 3600,
        "days" => 86400,
        _ => null,
    };

    /// <summary>Words that say which hours, and stay in the unit's name: "flight hours".</summary>
    public static bool IsKind(string word) => word is "flight" or "flying" or "operating" or "engine";

    /// <summary>Words beside which a unit still means use of the system, as "repair" and "planned" do not.</summary>
    public static bool IsNeutral(string word) => IsKind(word) || word is "op" or "ops" or "operation" or "operational" or "flt" or "test" or "mission" or "run"
        or "running" or "sortie" or "system" or "vehicle" or "actual" or "flown" or "driven" or "fired" or "operated" or "tested" or "logged" or "travelled"
        or "traveled" or "equipment" or "power" or "powered" or "exposure" or "usage" or "on" or "of" or "in";
}

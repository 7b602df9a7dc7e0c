using System.Globalization;
using System.Text.Json;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;

namespace RelInvest.Data.Stored.Scenarios;

/// <summary>
/// One set of keys in a scenario. A value that is missing or wrong is entered as a fault and replaced by a valid
/// stand-in, so that reading goes on and all the errors are found in one run.
/// </summary>
internal sealed class Keys
{
    private readonly Faults faults;
    private readonly int faultsBefore;
    private readonly string path;
    private readonly Dictionary<string, Entry> entries = [];
    private readonly HashSet<string> alreadyReported = [];

    public Keys(Entry entry, string path, Faults faults, params string[] known)
    {
        this.faults = faults;
        this.path = path;
        faultsBefore = faults.Count;
        Line = entry.Line;
        if (entry.Node is not Entries given)
        {
            faults.Add(Line, $"{Name} is {Shown(entry.Node)}, but must be a set of keys: {Format.List(known)}.");
            alreadyReported.UnionWith(known);
            return;
        }

        foreach (Entry item in given.All)
        {
            if (!known.Contains(item.Key))
            {
                Unknown(item, known);
            }
            else if (!entries.TryAdd(item.Key, item))
            {
                int first = entries[item.Key].Line;
                faults.Add(item.Line, $"{PathOf(item.Key)} is given twice, here and on line {first}. Keep one.");
            }
        }
    }

    public int Line { get; }

    private string Name => path.Length == 0 ? "the scenario" : path;

    public bool Has(string key) => entries.ContainsKey(key);

    public Keys? Optional(string key, params string[] known) =>
        entries.TryGetValue(key, out Entry? entry) ? new Keys(entry, PathOf(key), faults, known) : null;

    public Keys? Required(string key, params string[] known) =>
        Find(key, $"It holds {Format.List(known)}") is null ? null : Optional(key, known);

    /// <summary>The sets of keys listed under a key, each opened when it is reached. Items count from 1.</summary>
    public IEnumerable<Keys> List(string key, int most, params string[] known) =>
        ItemsOf(key, most)
            .Select((item, i) => new Keys(new Entry(item.Line, key, item), $"{PathOf(key)}[{i + 1}]", faults, known));

    public string[] Sentences(string key, int most) =>
        [.. ItemsOf(key, most).Select(item => TextOf(new Entry(item.Line, key, item)) ?? "")];

    /// <summary>A number within what is allowed. The key is needed unless there is a value for its absence.</summary>
    public double Number(string key, Allowed allowed, double? unlessGiven = null)
    {
        if (!Has(key) && unlessGiven is { } usual)
        {
            return usual;
        }

        if (Find(key, $"Give {allowed}") is not { } entry)
        {
            return allowed.Least;
        }

        string text = (entry.Node as Value)?.Text ?? "";
        if (Parse(text, allowed) is { } value && allowed.Admits(value))
        {
            return value;
        }

        string hint = text.Contains(',') ? ", with a decimal point and no commas" : "";
        return Wrong(entry, $"{allowed}{hint}", allowed.Least);
    }

    public string? Text(string key) => entries.TryGetValue(key, out Entry? entry) ? TextOf(entry) : null;

    public bool Flag(string key) =>
        entries.TryGetValue(key, out Entry? entry)
        && (entry.Node as Value)?.Text?.ToLowerInvariant() switch
        {
            "true" or "yes" => true,
            "false" or "no" => false,
            _ => Wrong(entry, "true or false", false),
        };

    /// <summary>One of an enum's names in snake_case; its first unless given.</summary>
    public T Choice<T>(string key)
        where T : struct, Enum
    {
        if (!entries.TryGetValue(key, out Entry? entry))
        {
            return default;
        }

        string[] names = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.SnakeCaseLower.ConvertName);
        string? given = (entry.Node as Value)?.Text?.ToLowerInvariant().Replace('-', '_').Replace(' ', '_');
        int index = Array.IndexOf(names, given);
        return index >= 0 ? Enum.GetValues<T>()[index] : Wrong(entry, Format.List(names, "or"), default(T));
    }

    /// <summary>Enters a fault unless the key is there. The advice is a sentence without its full stop.</summary>
    public void Need(string key, string advice) => Find(key, advice);

    /// <summary>Enters a fault if the key is there. The reason follows the key's name.</summary>
    public void Forbid(string key, string reason)
    {
        if (entries.TryGetValue(key, out Entry? entry))
        {
            faults.Add(entry.Line, $"{PathOf(key)} {reason}.");
        }
    }

    public void Warn(string key, string code, string message) =>
        faults.File.Remarks.Warn(code, $"{PathOf(key)} (line {entries[key].Line}) {message}");

    /// <summary>
    /// Makes part of the model, and enters its refusal at the key, or else at this set. Null if anything here was
    /// wrong. A refusal that may only be due to a stand-in is left out.
    /// </summary>
    public T? Build<T>(Func<T?> make, string? key = null)
        where T : class
    {
        try
        {
            T? made = make();
            return faults.Count == faultsBefore ? made : null;
        }
        catch (InvalidInputException refusal)
        {
            if (faults.Count == faultsBefore)
            {
                Enter(refusal, key);
            }

            return null;
        }
    }

    /// <summary>Runs one of the model's own checks, and enters its refusal at the key, or else at this set.</summary>
    public void Check(Action check, string? key = null)
    {
        try
        {
            check();
        }
        catch (InvalidInputException refusal)
        {
            Enter(refusal, key);
        }
    }

    private static string Shown(Node node) =>
        node switch
        {
            Value { Text: { } text } => Phrases.Quote(text),
            Value => "empty",
            Items => "a list",
            _ => "a set of keys",
        };

    // A percentage is read only where the value is a fraction. A bare 90 is one only for a confidence, as in a flag.
    private static double? Parse(string text, Allowed allowed)
    {
        string plain = text.Replace("_", "").Trim();
        if (allowed == Allowed.Money)
        {
            plain = plain.TrimStart('$');
        }

        bool hasSign = allowed.Most <= 1 && plain.EndsWith('%');
        if (
            !double.TryParse(
                hasSign ? plain[..^1] : plain,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double value
            )
        )
        {
            return null;
        }

        // Adding zero turns -0 into 0.
        bool percent = hasSign || (allowed == Allowed.TestConfidence && value >= 2);
        return percent ? Math.Round(value / 100, 14) : value + 0.0;
    }

    private void Enter(InvalidInputException refusal, string? key)
    {
        if (key is not null && entries.TryGetValue(key, out Entry? entry))
        {
            faults.Add(entry.Line, $"{PathOf(key)}: {refusal.Message}");
        }
        else
        {
            faults.Add(Line, $"{Name}: {refusal.Message}");
        }
    }

    private string PathOf(string key) => path.Length == 0 ? key : $"{path}.{key}";

    private void Unknown(Entry item, string[] known)
    {
        string nearest = Spelling.Nearest(item.Key, known);
        string advice = item.Key switch
        {
            // In { mean: 1,050 } the comma ends the value, and 050 becomes a key.
            [>= '0' and <= '9', ..] => "Write numbers with a decimal point and no commas.",
            _ when item.Key.Contains(':') => "Put a space after the colon.",
            _ => $"Did you mean '{nearest}'? The keys here are {Format.List(known)}.",
        };
        faults.Add(item.Line, $"{Phrases.Quote(item.Key)} is not a key of {Name}. {advice}");
        alreadyReported.Add(nearest);
    }

    private Entry? Find(string key, string advice)
    {
        if (!Has(key) && alreadyReported.Add(key))
        {
            faults.Add(Line, $"{PathOf(key)} is missing. {advice}.");
        }

        return entries.GetValueOrDefault(key);
    }

    private IReadOnlyList<Node> ItemsOf(string key, int most) =>
        entries.GetValueOrDefault(key) switch
        {
            null => [],
            { Node: Items items } when items.All.Count <= most => items.All,
            var entry => Wrong<Node[]>(
                entry,
                $"a list of at most {Format.Exact(most)} items, each starting with a dash",
                []
            ),
        };

    private string? TextOf(Entry entry)
    {
        if ((entry.Node as Value)?.Text?.Trim() is not { Length: > 0 } text)
        {
            return Wrong<string?>(entry, "text, in quotes if it holds a colon", null);
        }

        string oneLine = string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
        return string.Join(' ', oneLine.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    private T Wrong<T>(Entry entry, string expected, T standIn)
    {
        faults.Add(entry.Line, $"{PathOf(entry.Key)} is {Shown(entry.Node)}, but must be {expected}.");
        return standIn;
    }
}

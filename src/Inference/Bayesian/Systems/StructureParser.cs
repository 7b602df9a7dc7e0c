using System.Globalization;
using RelInvest.Numerics;
using static RelInvest.Inference.Bayesian.Systems.SystemStructure;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>Reads a <see cref="SystemStructure"/> by recursive descent.</summary>
internal sealed class StructureParser(string text)
{
    public const int MostCharacters = 50_000;
    public const int MostDepth = 32;
    public const int MostCopies = 10_000;

    private const string Example = "For example: series(launcher, parallel(radio, satcom), kofn(2, 5*vehicle)).";

    // Where each name was first met, and whether every use of it so far had a number of copies.
    private readonly Dictionary<string, (int Group, bool Counted)> uses = new(StringComparer.OrdinalIgnoreCase);
    private int at;

    public StructureNode Whole()
    {
        Guard.That(
            text.Length <= MostCharacters,
            $"--structure has {Format.Exact(text.Length)} characters, "
                + $"but may have at most {Format.Exact(MostCharacters)}."
        );
        StructureNode whole = Item(depth: 0, group: -1);
        return Peek() switch
        {
            null => whole,
            ')' => throw Fault("this bracket closes nothing"),
            _ => throw Fault("there is more after the end. Put the parts inside one group, such as series(...)"),
        };
    }

    private static int? Number(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int n) && n > 0 ? n : null;

    private StructureNode Item(int depth, int group)
    {
        string word = Word();
        int? copies = null;
        if (Take('*'))
        {
            copies = Number(word);
            if (copies is not <= MostCopies)
            {
                throw Fault(
                    "the number of copies comes before the star, "
                        + $"and must be a whole number from 1 to {Format.Exact(MostCopies)}"
                );
            }

            word = Word();
        }

        if (Take('('))
        {
            return Group(word, depth + 1) with { Copies = copies ?? 1 };
        }

        // One item in two places is not two items, and the text does not say which is meant.
        (int first, bool counted) = uses.GetValueOrDefault(word, (group, true));
        uses[word] = (first == group ? group : int.MinValue, counted && copies is not null);
        if (first != group && !uses[word].Counted)
        {
            throw Fault(
                $"'{word}' stands in more than one group. If these are separate items of one kind, "
                    + $"write 1*{word} in each place; if it is one item, rewrite the structure to name it once"
            );
        }

        return new StructureNode(copies ?? 1, word, null, []);
    }

    private StructureNode Group(string function, int depth)
    {
        if (depth > MostDepth)
        {
            throw Fault($"groups may be nested at most {MostDepth} deep");
        }

        int start = at;
        int? needed = function.ToLowerInvariant().Replace("-", "").Replace("_", "").Replace(" ", "") switch
        {
            "series" => null,
            "parallel" => 1,
            "kofn" when Number(Word()) is { } count && Take(',') => count,
            "kofn" => throw Fault("kofn starts with the number of items needed, then a comma"),
            _ => throw Fault(
                $"'{function}' is not series, parallel or kofn. A name that holds brackets goes in quotes"
            ),
        };
        List<StructureNode> parts = [];
        do
        {
            parts.Add(Item(depth, start));
        } while (Take(','));

        if (!Take(')'))
        {
            throw Fault(Peek() is null ? "a closing bracket is missing" : "a comma or a closing bracket is expected");
        }

        int items = parts.Sum(part => part.Copies);
        if (needed > items)
        {
            throw Fault(
                $"kofn needs {needed} items to work, but has only {items}. Write copies as in kofn(2, 5*vehicle)"
            );
        }

        return new StructureNode(1, null, needed == items ? null : needed, [.. parts]);
    }

    private string Word()
    {
        string word = (Peek() is '"' or '\'' ? Quoted() : Bare()).Trim();
        return word.Length > 0 ? word : throw Fault("a name is missing");
    }

    private string Quoted()
    {
        char quote = text[at++];
        int end = text.IndexOf(quote, at);
        if (end < 0)
        {
            throw Fault("a closing quote is missing");
        }

        string word = text[at..end];
        at = end + 1;
        return word;
    }

    private string Bare()
    {
        int start = at;
        int end = text.IndexOfAny(['(', ')', ',', '*'], start);
        at = end < 0 ? text.Length : end;
        return text[start..at];
    }

    private char? Peek()
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return at < text.Length ? text[at] : null;
    }

    private bool Take(char mark)
    {
        bool found = Peek() == mark;
        at += found ? 1 : 0;
        return found;
    }

    private InvalidInputException Fault(string reason)
    {
        string place = at == 0 ? "at its start" : $"at character {at}, after '{text[Math.Max(0, at - 24)..at]}'";
        return new($"--structure, {place}: {reason}. {Example}");
    }
}

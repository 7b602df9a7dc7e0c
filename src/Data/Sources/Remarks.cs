using RelInvest.Numerics;

namespace RelInvest.Data.Sources;

/// <summary>What there is to say about how a file was read. Each try at reading it has its own.</summary>
internal sealed class Remarks(InputFile file)
{
    public InputFile File => file;

    /// <summary>Sentences for the report's record.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Sentences for the finding, on which rows and failures the user chose.</summary>
    public List<string> Scope { get; } = [];

    /// <summary>What was assumed or left out.</summary>
    public List<Warning> Warnings { get; } = [];

    /// <summary>
    /// The reading flags that had a bearing on this file, so that one with a bearing on no file can be refused.
    /// </summary>
    public HashSet<string> FlagsUsed { get; } = [];

    /// <summary>Sentences on the file's sheets, columns and roles, for the refusal of such a flag.</summary>
    public List<string> Outline { get; } = [];

    /// <summary>The dollar years that headings give for sums that are not converted.</summary>
    public HashSet<int> DollarYears { get; } = [];

    /// <summary>How each of the file's tables was read.</summary>
    public List<ReadingRecord> Readings { get; } = [];

    /// <summary>
    /// Lists a log's incidents with their scores. Only a file whose cells are shared offers it, since it holds on to
    /// them.
    /// </summary>
    public Func<ScoredIncidents>? Incidents { get; set; }

    public void Note(string sentence)
    {
        if (!Notes.Contains(sentence))
        {
            Notes.Add(sentence);
        }
    }

    /// <summary>The message follows the file's name and a colon.</summary>
    public void Warn(string code, string message) => Warnings.Add(new Warning(code, $"{file.Name}: {message}"));

    public void Include(Remarks other)
    {
        other.Notes.ForEach(Note);
        Warnings.AddRange(other.Warnings.Except(Warnings).ToArray());
        Scope.AddRange(other.Scope);
        FlagsUsed.UnionWith(other.FlagsUsed);
        DollarYears.UnionWith(other.DollarYears);
        Outline.AddRange(other.Outline.Except(Outline).ToArray());
        Readings.AddRange(other.Readings);
        Incidents ??= other.Incidents;
    }
}

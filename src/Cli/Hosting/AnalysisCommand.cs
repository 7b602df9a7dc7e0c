using System.CommandLine;
using RelInvest.Reports.Documents;

namespace RelInvest.Cli.Hosting;

/// <summary>A command that makes a report: options in, one call, result out.</summary>
internal abstract class AnalysisCommand : ToolCommand
{
    /// <summary>Declares the command. The output flags are added after its own.</summary>
    protected AnalysisCommand(string name, string description, Argument? file, params IEnumerable<Option> options)
        : base(name, description)
    {
        if (file is not null)
        {
            Arguments.Add(file);
        }

        Accept([.. options, Flags.Title, .. ReportOutput.Options]);
    }

    public sealed override void Run(Invocation run) => ReportOutput.Write(run, () => Complete(run));

    /// <summary>The analysis with the user's title and the warnings from reading its inputs, and the record of the run.</summary>
    public (Analysis Analysis, RunRecord Record) Complete(Invocation run)
    {
        Analysis analysis = NamingScope(Analyse(run), [.. run.Inputs.SelectMany(input => input.Remarks.Scope).Distinct()]);
        TableFlags.RefuseUnused(run, run.Inputs);
        return (analysis with { Title = run.Get(Flags.Title) ?? analysis.Title, Warnings = [.. run.InputWarnings.Concat(analysis.Warnings).Distinct()] },
            run.Record());
    }

    protected abstract Analysis Analyse(Invocation run);

    // A finding is pasted on its own, so it must say when it rests on only some of the rows or failures.
    private static Analysis NamingScope(Analysis analysis, string[] scope)
    {
        Narrative Narrate()
        {
            Narrative narrative = analysis.Narrate();
            return narrative with { Finding = string.Join(' ', [narrative.Finding, .. scope]) };
        }

        return scope.Length == 0 ? analysis : analysis with { Narrate = Narrate };
    }
}

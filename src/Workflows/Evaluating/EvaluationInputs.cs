using RelInvest.Data.Sources;
using RelInvest.Data.Stored;
using RelInvest.Numerics;

namespace RelInvest.Workflows.Evaluating;

/// <summary>
/// The files that an evaluation file names, relative to itself. Each is read and parsed once, and nothing can be
/// written.
/// </summary>
internal sealed class EvaluationInputs(IFiles host, InputFile evaluation) : IFiles
{
    private readonly Dictionary<string, Source> sources = [];

    public bool AllowsWriting => false;

    /// <summary>The files handed out since the list was last cleared.</summary>
    public List<InputFile> Opened { get; } = [];

    public bool Has(string name) => evaluation.IsBundled ? Datasets.Files.Contains(name) : host.Has(Resolved(name));

    public InputFile Open(string name)
    {
        Guard.That(name != "-", "An evaluation file cannot name standard input. Name a file.");
        return evaluation.IsBundled ? OpenBundled(name) : Shared(Resolved(name), host.Open);
    }

    public InputFile OpenBundled(string name) => Shared(Datasets.Prefix + name, _ => host.OpenBundled(name));

    // The file may have been written on Windows.
    private string Resolved(string name) =>
        Path.Combine(Path.GetDirectoryName(evaluation.Name) ?? "", name.Replace('\\', '/'));

    private InputFile Shared(string name, Func<string, InputFile> open)
    {
        if (!sources.TryGetValue(name, out Source? source))
        {
            sources[name] = source = new Source(open(name));
        }

        Opened.Add(InputFile.Sharing(source));
        return Opened[^1];
    }
}

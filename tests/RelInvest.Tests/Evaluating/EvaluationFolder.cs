using System.Text.Json.Nodes;
using RelInvest.Tests.Product;

namespace RelInvest.Tests.Evaluating;

/// <summary>A copy of the small evaluation among the fixtures, whose nine incidents can be counted by hand.</summary>
internal sealed class EvaluationFolder : IDisposable
{
    public const string Inputs = "file: exposure.csv\nincidents: incidents.csv\n";

    public EvaluationFolder()
    {
        foreach (string path in Directory.GetFiles(Repository.PathOf("tests/RelInvest.Tests/Fixtures/Evaluation")))
        {
            File.Copy(path, Files[Path.GetFileName(path)]);
        }
    }

    public ScratchFolder Files { get; } = new();

    /// <summary>The command that evaluates this text, or else the version 1 fixture.</summary>
    public string Command(string yaml = null) =>
        $"evaluate \"{(yaml is null ? Files["evaluation-v1.yaml"] : Files.Write("test.yaml", yaml))}\"";

    public JsonNode Json(string yaml = null) => Tool.Json(Command(yaml));

    public void Edit(string name, Func<string, string> change) =>
        Files.Write(name, change(File.ReadAllText(Files[name]).ReplaceLineEndings("\n")));

    public void Dispose() => Files.Dispose();
}

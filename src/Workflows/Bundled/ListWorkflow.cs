using RelInvest.Data.Stored;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Bundled;

internal sealed class ListWorkflow()
    : Workflow("list", "List the bundled data sets. Any command reads one as example:NAME.", null)
{
    public override IReadOnlyList<Example> Examples => [new("datasets", "The bundled data sets", "datasets list")];

    protected override Analysis Analyse(Invocation run)
    {
        IReadOnlyList<Dataset> datasets = Datasets.Catalogue();
        return new Analysis("Bundled data sets", new { Datasets = datasets }, [], () =>
            new Narrative(
                $"There are {datasets.Count} bundled data sets. Read one with example:NAME in place of a file, or "
                    + "copy them all with 'relinvest datasets export DIR'.",
                [
                    new Section(
                        "Data sets",
                        [
                            new TableBlock(
                                "datasets",
                                "Names and contents",
                                ["Name", "What it is"],
                                [.. datasets.Select(d => new[] { d.Name, d.Description })]
                            ),
                        ]
                    ),
                ],
                []
            )
        );
    }
}

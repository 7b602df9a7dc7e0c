namespace RelInvest.Workflows;

/// <summary>Every workflow, in the order in which they are offered.</summary>
internal static class Catalog
{
    private static readonly WorkflowGroup Growing = new("growth", "Track or project reliability growth.");
    private static readonly WorkflowGroup Bayes = new(
        "bayes",
        "Combine information across phases, variants or components."
    );
    private static readonly WorkflowGroup Calibrate = new("calibrate", "Fit the models that price reliability.");
    private static readonly WorkflowGroup Plan = new(
        "plan",
        "Plan a test, a growth program, a fleet or an investment."
    );

    public static WorkflowGroup Datasets { get; } =
        new("datasets", "List the bundled data sets, or export them as templates.");

    // Declaring every option would be much of start-up, so a run makes only those under the first word of its command.
    private static readonly Shelf[] Shelves =
    [
        new("evaluate", () => [new Evaluating.EvaluateWorkflow { Title = "Evaluate" }]),
        new("inspect", () => [new Inspecting.InspectWorkflow { Title = "Inspect a table" }]),
        new("assess", () => [new Assessing.AssessWorkflow { Title = "Assess a test" }]),
        new("compare", () => [new Assessing.CompareWorkflow { Title = "Compare phases" }]),
        new("fit", () => [new LifeData.FitWorkflow { Title = "Fit life data" }]),
        new("availability", () => [new Availability.AvailabilityWorkflow { Title = "Availability" }]),
        new("dependability", () => [new Availability.DependabilityWorkflow { Title = "Dependability" }]),
        new("on-station", () => [new Availability.OnStationWorkflow { Title = "Time on station" }]),
        new(Growing.Name, () =>
            [
                new Growth.TrackWorkflow { Group = Growing, Title = "Track growth" },
                new Growth.ProjectWorkflow { Group = Growing, Title = "Project growth" },
                new Growth.ProblemsWorkflow { Group = Growing, Title = "Problem reports" },
            ]
        ),
        new(Bayes.Name, () =>
            [
                new Bayesian.PhasesWorkflow { Group = Bayes, Title = "Combine phases" },
                new Bayesian.SystemWorkflow { Group = Bayes, Title = "Combine components" },
            ]
        ),
        new(Calibrate.Name, () =>
            [
                new Calibration.CerWorkflow { Group = Calibrate, Title = "Cost relationship (CER)" },
                new Calibration.TaafWorkflow { Group = Calibrate, Title = "Test-period cost (TAAF)" },
                new Calibration.DesignWorkflow { Group = Calibrate, Title = "Design-period cost" },
            ]
        ),
        new("estimate", () => [new Calibration.EstimateWorkflow { Title = "Price an improvement" }]),
        new(Plan.Name, Plans),
        new("requirement", () => [new Planning.RequirementWorkflow { Title = "Convert a requirement" }]),
        new(Datasets.Name, () => [new Bundled.ListWorkflow { Group = Datasets, Title = "List the examples" }]),
    ];

    public static IReadOnlyList<Workflow> All => field ??= [.. Shelves.SelectMany(shelf => shelf.Workflows)];

    /// <summary>The workflows whose <see cref="Workflow.FullName"/> begins with this word.</summary>
    public static IReadOnlyList<Workflow> Under(string word) =>
        Array.Find(Shelves, shelf => shelf.Word == word)?.Workflows ?? [];

    /// <summary>The workflow with this <see cref="Workflow.FullName"/>, if there is one.</summary>
    public static Workflow? Named(string fullName) =>
        Under(fullName.Split(' ')[0]).FirstOrDefault(workflow => workflow.FullName == fullName);

    private static Workflow[] Plans() =>
        [
            new Planning.OcWorkflow { Group = Plan, Title = "Test length and risks" },
            new Planning.SequentialWorkflow { Group = Plan, Title = "Sequential test" },
            new Bayesian.AssuranceWorkflow { Group = Plan, Title = "Assurance test" },
            new Planning.Pm2Workflow { Group = Plan, Title = "Growth curve (PM2)" },
            new Planning.CrowExtendedWorkflow { Group = Plan, Title = "Crow Extended plan" },
            new Planning.DemonstrationWorkflow { Group = Plan, Title = "Demonstration cost" },
            new Planning.FleetWorkflow { Group = Plan, Title = "Fleet size" },
            new Planning.LifecycleWorkflow { Group = Plan, Title = "Life-cycle cost" },
            new Planning.TradespaceWorkflow { Group = Plan, Title = "Trade space" },
            new Risk.RiskWorkflow { Group = Plan, Title = "Decision risk" },
        ];

    private sealed class Shelf(string word, Func<Workflow[]> make)
    {
        private readonly Lazy<Workflow[]> workflows = new(make);

        public string Word => word;

        public Workflow[] Workflows => workflows.Value;
    }
}

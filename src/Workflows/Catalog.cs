namespace RelInvest.Workflows;

/// <summary>Every workflow, in the order in which they are offered.</summary>
internal static class Catalog
{
    private static readonly WorkflowGroup Growing = new("growth", "Track or project reliability growth.");
    private static readonly WorkflowGroup Bayes = new("bayes", "Combine information across phases, variants or components.");
    private static readonly WorkflowGroup Calibrate = new("calibrate", "Fit the models that price reliability.");
    private static readonly WorkflowGroup Plan = new("plan", "Plan a test, a growth program, a fleet or an investment.");

    public static WorkflowGroup Datasets { get; } = new("datasets", "List the bundled data sets, or export them as templates.");

    // Declaring every option would be much of start-up, so a run makes only those under the first word of its command.
    private static readonly Shelf[] Shelves =
    [
        new("evaluate", () => [new Evaluating.EvaluateWorkflow()]),
        new("inspect", () => [new Inspecting.InspectWorkflow()]),
        new("assess", () => [new Assessing.AssessWorkflow()]),
        new("compare", () => [new Assessing.CompareWorkflow()]),
        new("fit", () => [new LifeData.FitWorkflow()]),
        new("availability", () => [new Availability.AvailabilityWorkflow()]),
        new("dependability", () => [new Availability.DependabilityWorkflow()]),
        new("on-station", () => [new Availability.OnStationWorkflow()]),
        new(Growing.Name, () =>
        [
            new Growth.TrackWorkflow { Group = Growing },
            new Growth.ProjectWorkflow { Group = Growing },
            new Growth.ProblemsWorkflow { Group = Growing },
        ]),
        new(Bayes.Name, () => [new Bayesian.PhasesWorkflow { Group = Bayes }, new Bayesian.SystemWorkflow { Group = Bayes }]),
        new(Calibrate.Name, () =>
        [
            new Calibration.CerWorkflow { Group = Calibrate },
            new Calibration.TaafWorkflow { Group = Calibrate },
            new Calibration.DesignWorkflow { Group = Calibrate },
        ]),
        new("estimate", () => [new Calibration.EstimateWorkflow()]),
        new(Plan.Name, Plans),
        new("requirement", () => [new Planning.RequirementWorkflow()]),
        new(Datasets.Name, () => [new Bundled.ListWorkflow { Group = Datasets }]),
    ];

    public static IReadOnlyList<Workflow> All => field ??= [.. Shelves.SelectMany(shelf => shelf.Workflows)];

    /// <summary>The workflows whose <see cref="Workflow.FullName"/> begins with this word.</summary>
    public static IReadOnlyList<Workflow> Under(string word) => Array.Find(Shelves, shelf => shelf.Word == word)?.Workflows ?? [];

    /// <summary>The workflow with this <see cref="Workflow.FullName"/>, if there is one.</summary>
    public static Workflow? Named(string fullName) => Under(fullName.Split(' ')[0]).FirstOrDefault(workflow => workflow.FullName == fullName);

    private static Workflow[] Plans() =>
    [
        new Planning.OcWorkflow { Group = Plan },
        new Planning.SequentialWorkflow { Group = Plan },
        new Bayesian.AssuranceWorkflow { Group = Plan },
        new Planning.Pm2Workflow { Group = Plan },
        new Planning.CrowExtendedWorkflow { Group = Plan },
        new Planning.DemonstrationWorkflow { Group = Plan },
        new Planning.FleetWorkflow { Group = Plan },
        new Planning.LifecycleWorkflow { Group = Plan },
        new Planning.TradespaceWorkflow { Group = Plan },
        new Risk.RiskWorkflow { Group = Plan },
    ];

    private sealed class Shelf(string word, Func<Workflow[]> make)
    {
        private readonly Lazy<Workflow[]> workflows = new(make);

        public string Word => word;

        public Workflow[] Workflows => workflows.Value;
    }
}

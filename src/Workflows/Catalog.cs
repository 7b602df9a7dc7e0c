namespace RelInvest.Workflows;

/// <summary>Every workflow, in the order in which they are offered.</summary>
internal static class Catalog
{
    private static readonly WorkflowGroup Growing = new("growth", "Track or project reliability growth.");
    private static readonly WorkflowGroup Bayes = new("bayes", "Combine information across phases, variants or components.");
    private static readonly WorkflowGroup Calibrate = new("calibrate", "Fit the models that price reliability.");
    private static readonly WorkflowGroup Plan = new("plan", "Plan a test, a growth program, a fleet or an investment.");

    public static WorkflowGroup Datasets { get; } = new("datasets", "List the bundled data sets, or export them as templates.");

    public static IReadOnlyList<Workflow> All { get; } =
    [
        new Evaluating.EvaluateWorkflow(),
        new Inspecting.InspectWorkflow(),
        new Assessing.AssessWorkflow(),
        new Assessing.CompareWorkflow(),
        new LifeData.FitWorkflow(),
        new Availability.AvailabilityWorkflow(),

        new Growth.TrackWorkflow { Group = Growing },
        new Growth.ProjectWorkflow { Group = Growing },

        new Bayesian.PhasesWorkflow { Group = Bayes },
        new Bayesian.SystemWorkflow { Group = Bayes },

        new Calibration.CerWorkflow { Group = Calibrate },
        new Calibration.TaafWorkflow { Group = Calibrate },
        new Calibration.DesignWorkflow { Group = Calibrate },
        new Calibration.EstimateWorkflow(),

        new Planning.OcWorkflow { Group = Plan },
        new Bayesian.AssuranceWorkflow { Group = Plan },
        new Planning.Pm2Workflow { Group = Plan },
        new Planning.CrowExtendedWorkflow { Group = Plan },
        new Planning.DemonstrationWorkflow { Group = Plan },
        new Planning.FleetWorkflow { Group = Plan },
        new Planning.LifecycleWorkflow { Group = Plan },
        new Planning.TradespaceWorkflow { Group = Plan },
        new Risk.RiskWorkflow { Group = Plan },

        new Planning.RequirementWorkflow(),
        new Bundled.ListWorkflow { Group = Datasets },
    ];

    /// <summary>The workflow with this <see cref="Workflow.FullName"/>, if there is one.</summary>
    public static Workflow? Named(string fullName) => All.FirstOrDefault(workflow => workflow.FullName == fullName);
}

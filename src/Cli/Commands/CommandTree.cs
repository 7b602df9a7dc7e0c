using System.CommandLine;
using System.CommandLine.Help;

namespace RelInvest.Cli.Commands;

/// <summary>Every command, in the order of the help page.</summary>
internal static class CommandTree
{
    public static Command Build() =>
        new("relinvest", "Assess reliability tests, recalibrate the models that price reliability, and plan tests and investments.")
    {
        new HelpOption(),
        new VersionOption(),

        new Inspecting.InspectCommand(),

        new Assessing.AssessCommand(),

        new Assessing.CompareCommand(),

        new LifeData.FitCommand(),

        new Availability.AvailabilityCommand(),

        new Command("growth", "Track or project reliability growth.")
        {
            new Growth.TrackCommand(),
            new Growth.ProjectCommand(),
        },
        new Command("bayes", "Combine information across phases, variants or components.")
        {
            new Bayesian.PhasesCommand(),
            new Bayesian.SystemCommand(),
        },
        new Command("calibrate", "Fit the models that price reliability.")
        {
            new Calibration.CerCommand(),
            new Calibration.TaafCommand(),
            new Calibration.DesignCommand(),
        },

        new Calibration.EstimateCommand(),

        new Command("plan", "Plan a test, a growth program, a fleet or an investment.")
        {
            new Planning.OcCommand(),

            new Bayesian.AssuranceCommand(),

            new Planning.Pm2Command(),
            new Planning.CrowExtendedCommand(),
            new Planning.DemonstrationCommand(),
            new Planning.FleetCommand(),
            new Planning.LifecycleCommand(),
            new Planning.TradespaceCommand(),

            new Risk.RiskCommand(),
        },

        new Planning.RequirementCommand(),

        new Command("datasets", "List the bundled data sets, or export them as templates.")
        {
            new Bundled.ListCommand(),
            new Bundled.ExportCommand(),
        },
        new Bundled.DemoCommand(),
    };
}

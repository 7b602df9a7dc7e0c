using RelInvest.Race;

DirectoryInfo scratch = Directory.CreateTempSubdirectory("relinvest-race-");
try
{
    var inputs = new SimulatedInputs(scratch.FullName);
    switch (args)
    {
        case ["peers", var tool, var scripts, var family]:
            PeerRace.Run(tool, scripts, family, inputs);
            return 0;
        case ["regression", var tool, var script]:
            RegressionRace.Run(tool, script, inputs);
            return 0;
        case ["scaling", var tool]:
            Scaling.Run(tool, inputs);
            return 0;
        case ["costs", var tool]:
            AddedCosts.Run(tool, inputs);
            return 0;
        case ["measures", var tool]:
            SeveralMeasures.Run(tool, inputs);
            return 0;
        default:
            Console.Error.WriteLine(
                "Usage, from the root of the checkout: peers RELINVEST R_SCRIPTS FAMILY_CSV "
                    + "| regression RELINVEST R_SCRIPT | scaling RELINVEST | costs RELINVEST | measures RELINVEST");
            return 2;
    }
}
finally
{
    scratch.Delete(recursive: true);
}

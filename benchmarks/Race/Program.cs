using RelInvest.Race;

DirectoryInfo scratch = Directory.CreateTempSubdirectory("relinvest-race-");
try
{
    var inputs = new SimulatedInputs(scratch.FullName);
    switch (args)
    {
        case ["peers", var tool, var scripts, var family]:
            new PeerRace(tool, scripts, inputs).Run(family);
            Console.WriteLine();
            FullSystemCost.Run(tool, inputs);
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
                """
                Usage, from the root of the checkout, where RELINVEST is the path of the installed tool:
                  peers RELINVEST R_SCRIPTS FAMILY_CSV   against R and JAGS, and the cost of a full-system row
                  scaling RELINVEST                      at ten times the size
                  costs RELINVEST                        what the safer defaults cost
                  measures RELINVEST                     several measures in one evaluation
                Set ROUNDS for other than five runs of each command.
                """
            );
            return 2;
    }
}
finally
{
    scratch.Delete(recursive: true);
}

using RelInvest.Cli.Hosting;

WarmUp.Start(args);
return Application.Run(args, Streams.OfProcess());

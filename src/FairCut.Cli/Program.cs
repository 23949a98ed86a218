return FairCut.Cli.Entry.Run(args);

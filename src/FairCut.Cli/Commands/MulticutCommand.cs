using FairCut.Options;

namespace FairCut.Cli.Commands;

internal sealed class MulticutCommand() : ClusteringCommand(
    "multicut", "Cut a graph without negative weights so that given pairs are apart.")
{
    public override string[] Examples =>
    [
        "faircut multicut examples/services.csv --pairs examples/services-apart.csv -o parts.csv",
        "faircut multicut examples/services.csv --pairs examples/services-apart.csv --parts min",
        "faircut multicut examples/services.csv --terminals examples/services-terminals.txt --objective min-sum",
    ];

    protected override void Run(Job job)
    {
        if (!job.Flags.Has(Opt.Pairs) && !job.Flags.Has(Opt.Terminals))
        {
            throw CommandException.Usage("multicut needs either --pairs FILE or --terminals FILE");
        }

        base.Run(job);
    }
}

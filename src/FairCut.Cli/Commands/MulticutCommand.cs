namespace FairCut.Cli.Commands;

internal sealed class MulticutCommand() : ClusteringCommand("multicut", "Cut a graph without negative weights so that given pairs are apart.", isMulticut: true)
{
    public override string[] Examples =>
    [
        "faircut multicut examples/services.csv --pairs examples/services-apart.csv -o parts.csv",
        "faircut multicut examples/services.csv --pairs examples/services-apart.csv --parts min",
        "faircut multicut examples/services.csv --terminals examples/services-terminals.txt --objective min-sum",
    ];
}

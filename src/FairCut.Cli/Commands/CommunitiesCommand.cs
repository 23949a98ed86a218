namespace FairCut.Cli.Commands;

internal sealed class CommunitiesCommand() : ClusteringCommand(
    "communities", "Find the communities of a network by modularity or CPM, with a proved upper bound.")
{
    public override string[] Examples =>
    [
        "faircut communities examples/karate.csv -o labels.csv",
        "faircut communities examples/karate.csv --quality cpm --resolution 0.1",
    ];
}

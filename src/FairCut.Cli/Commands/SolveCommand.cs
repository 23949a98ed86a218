using FairCut.Cli.Arguments;

namespace FairCut.Cli.Commands;

internal sealed class SolveCommand() : ClusteringCommand("solve", "Cluster a signed graph. Positive weight that is cut and negative weight that is joined both disagree.", isMulticut: false)
{
    public override string? Guide => MethodFlags.Guide;

    public override string[] Examples =>
    [
        "faircut solve examples/orchestra.csv --objective min-max-vertex -o labels.csv",
        "faircut solve examples/orchestra.csv --objective min-sum --certificate proof.txt -o labels.csv",
        "faircut solve examples/customers.csv --one-per-source --report customers.html",
    ];
}

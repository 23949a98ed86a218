namespace FairCut.Cli.Commands;

internal sealed class SolveCommand() : ClusteringCommand(
    "solve", "Cluster a signed graph. Positive weight that is cut and negative weight that is joined both disagree.")
{
    public const string Objectives = """
        --objective min-sum         natural groups: the least disagreement in all (the default)
        --objective min-max-vertex  natural groups in which no member is badly served
        --objective min-max         clusters that are each used or checked alone
        """;

    public override string? Guide => Objectives;

    public override string[] Examples =>
    [
        "faircut solve examples/orchestra.csv -o labels.csv",
        "faircut solve examples/orchestra.csv --objective min-max-vertex --certificate proof.txt -o labels.csv",
        "faircut solve examples/customers.csv --one-per-source --report customers.html",
    ];
}

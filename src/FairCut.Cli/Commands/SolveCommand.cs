using FairCut.Cli.Output;

namespace FairCut.Cli.Commands;

internal sealed class SolveCommand : ClusteringCommand
{
    public SolveCommand()
        : base("solve", "Cluster a signed graph. A cluster's cost is the positive weight that leaves it plus the negative weight inside it.") => AddSharedOptions();

    public override string[] Examples =>
    [
        "faircut solve examples/orchestra.csv -o labels.csv",
        "faircut solve examples/orchestra.csv --slack 25 --report orchestra.html",
        "faircut solve examples/customers.csv --one-per-source -o entities.csv",
    ];

    protected override void Run(Job job)
    {
        var options = Prepare(job);
        var file = job.ReadGraph(options.Threads);
        options = Search.Bind(options, job.Parsed, file, job.Reading, job.Terminal);
        job.WarnIfUnsigned(file.Graph, options.Constraints);
        Finish(job, options, Methods.IsPaper(job.Parsed)
            ? RunPaper(job, file, options, pairs: null)
            : new Outcome(job.GraphName, file, job.Solve((progress, cancellation) => Solver.Solve(file.Graph, options, progress, cancellation))));
    }
}

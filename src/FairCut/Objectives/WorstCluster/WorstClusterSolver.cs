using FairCut.Model;
using FairCut.Objectives.Total.Search;
using FairCut.Objectives.WorstCluster.Covering;
using FairCut.Proofs;
using FairCut.Support;

namespace FairCut.Objectives.WorstCluster;

/// <summary>
/// Proves the least cost of the worst cluster by a cover of cheap sets, which then also mends any clustering that
/// passes a cap.
/// </summary>
internal sealed class WorstClusterSolver : IWorstCostSolver
{
    private readonly Problem problem;
    private readonly Partition sketch;
    private readonly Partition? initial;
    private readonly SolveOptions options;
    private readonly Cover cover;
    private readonly CoverSearch search;

    public WorstClusterSolver(Problem problem, Partition sketch, Partition? initial, SolveOptions options, Context context)
    {
        this.problem = problem;
        this.sketch = sketch;
        this.initial = initial;
        this.options = options;
        cover = new Cover(problem.Graph, context.Workers);
        cover.Add(sketch);
        if (initial is not null)
        {
            cover.Add(initial);
        }

        search = new CoverSearch(problem.Graph, cover, options.Method, context.Workers, context.Stop);
    }

    public long Reached => cover.Worst;

    public long Bound => search.Bound;

    public bool IsOutside => false;

    public int? Witness => search.Witness is { } node ? problem.VertexIn(node) : null;

    public bool IsComplete => search.IsComplete;

    /// <param name="onProgress">Told of a worst cost that is reached or beaten.</param>
    public void Run(Action<long> onProgress) => search.Run(options.Effort, options.WorkFactor, onProgress);

    public Partition LowerTotal(long cap, Context context, Action<Partition> onProgress) =>
        new Engine(cap, cover.MendingTo(cap), context, onProgress).Run(sketch, initial, options.Effort);

    public (long Bound, Evidence Evidence) Certify(Workers workers) =>
        search.Witness is { } node ? ClusterProof.Of(problem.Graph, node, cover.SetOf(node), Bound, workers) : (0, Evidence.None);
}

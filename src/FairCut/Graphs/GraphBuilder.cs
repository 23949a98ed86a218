using FairCut.Graphs.Loading;
using FairCut.Support;

namespace FairCut;

/// <summary>Collects vertices and edges under the caller's own ids. Direction is ignored and loops are dropped.</summary>
/// <param name="comparer">Decides when two ids are the same vertex.</param>
public sealed class GraphBuilder<TId>(IEqualityComparer<TId>? comparer = null)
    where TId : notnull
{
    private readonly Dictionary<TId, int> vertexOf = new(comparer);
    private readonly List<TId> ids = [];
    private readonly EdgeRows rows = new();

    /// <summary>How edges that repeat a pair are merged. The default sums them.</summary>
    public DuplicateRule Duplicates { get; init; }

    /// <summary>The weight of every pair that gets no edge. A negative one takes no memory; a positive one is stored as edges.</summary>
    public decimal MissingWeight { get; init; }

    /// <summary>Adds a vertex unless it is there already, and returns its number.</summary>
    public int AddVertex(TId id)
    {
        if (vertexOf.TryAdd(id, ids.Count))
        {
            ids.Add(id);
        }

        return vertexOf[id];
    }

    /// <summary>Adds an edge and, if they are new, its ends.</summary>
    public void AddEdge(TId a, TId b, decimal weight) => Add(a, b, ExactNumber.From(weight));

    /// <summary>Adds an edge whose weight is the shortest decimal that reads back as the value: 0.1 is one tenth.</summary>
    public void AddEdge(TId a, TId b, double weight) => Add(a, b, ExactNumber.From(weight));

    /// <summary>Adds an edge with a whole weight.</summary>
    public void AddEdge(TId a, TId b, long weight) => AddEdge(a, b, (decimal)weight);

    /// <summary>Makes a graph of what was added so far. The builder stays usable.</summary>
    /// <exception cref="InvalidGraphException">A pair repeats under <see cref="DuplicateRule.Error"/>, or a limit is passed.</exception>
    public SignedGraph<TId> Build()
    {
        var assembler = new GraphAssembler(ids.Count, v => $"{ids[v]}", new Workers(null))
        {
            Duplicates = Duplicates,
            Missing = ExactNumber.From(MissingWeight),
        };
        return new SignedGraph<TId>(assembler.Assemble(rows), ids.ToArray().AsReadOnly(), comparer);
    }

    private void Add(TId a, TId b, ExactNumber weight) => rows.Add(AddVertex(a), AddVertex(b), weight);
}

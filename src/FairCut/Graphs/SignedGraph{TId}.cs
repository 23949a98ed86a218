using System.Globalization;
using FairCut.Graphs.Communities;
using FairCut.Graphs.Loading;

namespace FairCut;

/// <summary>A <see cref="SignedGraph"/> that knows the caller's own id for each vertex.</summary>
public sealed class SignedGraph<TId> : SignedGraph
    where TId : notnull
{
    private readonly Lazy<Dictionary<TId, int>> vertexOf;
    private readonly IEqualityComparer<TId>? comparer;

    internal SignedGraph(AssembledGraph parts, IReadOnlyList<TId> ids, IEqualityComparer<TId>? comparer = null)
        : base(parts)
    {
        Ids = ids;
        this.comparer = comparer;
        vertexOf = new(() => ids.Index().ToDictionary(entry => entry.Item, entry => entry.Index, comparer));
    }

    /// <summary>The id of each vertex, by vertex number.</summary>
    public IReadOnlyList<TId> Ids { get; }

    /// <summary>Second ids by which vertices are found.</summary>
    internal IReadOnlyDictionary<TId, int>? Aliases { get; init; }

    /// <summary>The number of the vertex with this id.</summary>
    /// <exception cref="KeyNotFoundException">No vertex has the id.</exception>
    public int VertexOf(TId id) =>
        TryGetVertex(id, out int vertex) ? vertex : throw new KeyNotFoundException($"No vertex has the id '{id}'.");

    /// <summary>Finds the number of the vertex with this id, if there is one.</summary>
    public bool TryGetVertex(TId id, out int vertex)
    {
        int found = Find(id);
        vertex = Math.Max(0, found);
        return found >= 0;
    }

    /// <summary>The ids of a cluster's members.</summary>
    public IReadOnlyList<TId> IdsOf(Cluster cluster) => [.. cluster.Members.Select(vertex => Ids[vertex])];

    /// <summary>
    /// The graph whose least total gives this network's best communities. Solve it, and read
    /// <see cref="Clustering.Quality"/> and <see cref="Solution.QualityUpperBound"/>.
    /// </summary>
    /// <param name="quality">What communities are judged by.</param>
    /// <param name="resolution">A higher one gives smaller communities.</param>
    /// <exception cref="InvalidGraphException">The network does not suit the quality.</exception>
    public SignedGraph<TId> ForCommunities(Quality quality = Quality.Modularity, decimal resolution = 1) =>
        With(CommunityWeights.Of(this, quality, resolution));

    /// <summary>
    /// The graph with more pairs, which count in the cost but do not connect a cluster. Every cluster of a solution is
    /// then connected by this graph's own edges and by must-links. It takes <see cref="Objective.MinSum"/> alone.
    /// </summary>
    public SignedGraph<TId> WithLifted(IEnumerable<Edge> pairs)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        if (Repulsion > 0 || Assembled.QualityScale is not null)
        {
            throw new InvalidGraphException("lifted pairs need a graph whose unlisted pairs do not repel");
        }

        // A lifted pair is listed, so it takes the place of what an unlisted one weighs.
        var (listed, missing) = Assembled.Attraction ?? (Arcs, 0);
        var rows = new EdgeRows();
        foreach (var (a, b, weight) in new SignedGraph(Assembled with { Arcs = listed }).Edges.Concat(pairs))
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(Math.Max((uint)a, (uint)b), (uint)VertexCount, nameof(pairs));
            rows.Add(a, b, ExactNumber.From(weight));
        }

        var assembler = new GraphAssembler(VertexCount, NameOf, new Support.Workers(null))
        {
            Missing = ExactNumber.From(missing, -Units.Scale),
        };
        var all = assembler.Assemble(rows);
        return With(all with { Input = Input.RoundedWith(all.Input), Connecting = Assembled.Connecting ?? listed });
    }

    internal override SignedGraph<TId> With(AssembledGraph parts) => new(parts, Ids, comparer) { Aliases = Aliases };

    internal bool Has(TId id) => Find(id) >= 0;

    /// <summary>The vertex with this id or alias, or -1.</summary>
    internal int Find(TId id)
    {
        ArgumentNullException.ThrowIfNull(id);
        int vertex = Ids is IIndexedIds<TId> indexed ? indexed.Find(id) : vertexOf.Value.GetValueOrDefault(id, -1);
        return vertex < 0 && Aliases is not null ? Aliases.GetValueOrDefault(id, -1) : vertex;
    }

    internal override string NameOf(int vertex) => Convert.ToString(Ids[vertex], CultureInfo.InvariantCulture) ?? "";
}

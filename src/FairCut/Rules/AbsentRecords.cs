using FairCut.Support;

namespace FairCut.Rules;

/// <summary>
/// Pair rules that may name records which are not in the graph, by numbers from its count of vertices on. What they
/// imply for the vertices still holds: a = q and q = e join a and e, though q has no pair tonight.
/// </summary>
internal sealed class AbsentRecords
{
    private readonly Constraints rules;
    private readonly int vertices;
    private readonly Dictionary<int, int> leaderOf = [];

    public AbsentRecords(Constraints rules, int vertices, int records)
    {
        this.rules = rules;
        this.vertices = vertices;
        new MustLink(rules.MustLink).Validate(records);
        new CannotLink(rules.CannotLink).Validate(records);
        var linked = new DisjointSets(records);
        foreach (var (a, b) in rules.MustLink)
        {
            linked.Union(a, b);
        }

        var ends = rules.MustLink.SelectMany(pair => new[] { pair.A, pair.B });
        foreach (var group in ends.GroupBy(linked.Find))
        {
            int least = group.Min();
            foreach (int record in group.Where(record => record >= vertices))
            {
                leaderOf[record] = least;
            }
        }
    }

    /// <summary>The rules between vertices alone.</summary>
    public Constraints Implied => rules with
    {
        MustLink = [.. Implications(rules.MustLink).Where(pair => pair.A != pair.B)],
        CannotLink = [.. Implications(rules.CannotLink)],
    };

    /// <summary>
    /// What stands for a record: a vertex that it is or must be with, or else the first absent record that it must be
    /// with.
    /// </summary>
    public int LeaderOf(int record) => leaderOf.GetValueOrDefault(record, record);

    private IEnumerable<(int A, int B)> Implications(IEnumerable<(int A, int B)> pairs) => pairs
        .Select(pair => (A: LeaderOf(pair.A), B: LeaderOf(pair.B)))
        .Where(pair => pair.A < vertices && pair.B < vertices);
}

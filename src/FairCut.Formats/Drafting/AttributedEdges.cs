using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;
using FairCut.Loading;
using FairCut.Options;

namespace FairCut.Formats.Drafting;

/// <summary>Edges with named attributes, as in GML and GraphML. Which attribute is the weight is known only once all are read.</summary>
internal sealed class AttributedEdges(GraphDraft draft)
{
    private readonly List<(string A, string B, long Line)> edges = [];
    private readonly OrderedDictionary<string, Dictionary<int, string>> values = new(StringComparer.Ordinal);

    /// <summary>The value of an attribute on edges that do not give it.</summary>
    public Dictionary<string, string> Defaults { get; } = new(StringComparer.Ordinal);

    /// <summary>The attributes that may be the weight: those named so, or else those that hold numbers.</summary>
    public static List<string> Candidates(IEnumerable<string> names, Func<string, bool> holdsNumbers)
    {
        List<string> named = [.. names.Where(ScoreNames.IsWeight)];
        return named.Count > 0
            ? named
            : [.. names.Where(name => !ColumnNames.IsBookkeeping(name) && name != "label" && holdsNumbers(name))];
    }

    public void Add(string? a, string? b, long line, IEnumerable<KeyValuePair<string, string>> attributes)
    {
        foreach (var (name, value) in attributes)
        {
            values.TryAdd(name, []);
            values[name][edges.Count] = value.Trim();
        }

        edges.Add(
            a is { Length: > 0 } && b is { Length: > 0 }
                ? (a, b, line)
                : throw draft.Input.Fault(line, "an edge lacks its source or its target"));
    }

    public void Finish(Func<string, long, int> vertexOf)
    {
        foreach (string name in Defaults.Keys)
        {
            values.TryAdd(name, []);
        }

        string? weight = edges.Count == 0 ? null : draft.Options.Columns is { } columns ? Chosen(columns) : Guess();
        draft.HasWeights = weight is not null || edges.Count == 0;
        if (weight is not null)
        {
            draft.Notes.Add($"weighted by the attribute {Input.Show(weight)}");
            draft.NameScores(weight);
            draft.Style = NumberStyle.Infer(values[weight].Values.Take(1000), draft.Options.DecimalMark);
        }

        foreach (var (index, (a, b, line)) in edges.Index())
        {
            draft.Rows.Add(vertexOf(a, line), vertexOf(b, line),
                weight is null ? ExactNumber.One : draft.Weigh(ValueOf(weight, index), line));
        }
    }

    private string ValueOf(string name, int edge) => values[name].GetValueOrDefault(edge) ?? Defaults.GetValueOrDefault(name, "");

    private string? Chosen(IReadOnlyList<string> columns) => columns.Count < 3
        ? null
        : values.Keys.FirstOrDefault(name => name.Equals(columns[2], StringComparison.OrdinalIgnoreCase))
            ?? throw draft.Input.Fault(null,
                $"{Opt.Columns} names {Input.Show(columns[2])}, but the edges' attributes are {Input.ShowAll(values.Keys)}");

    private string? Guess()
    {
        var candidates = Candidates(values.Keys, name => values[name].Values.Any(NumberStyle.IsNumber));
        if (candidates.Count <= 1)
        {
            return candidates.FirstOrDefault();
        }

        // Gephi adds a weight of 1 to every edge beside the real one.
        string advice = $"choose with {Opt.Columns.At("source,target,NAME")}";
        var varying = candidates.FindAll(name => Enumerable.Range(0, edges.Count).Any(edge => ValueOf(name, edge) is not ("1" or "1.0")));
        if (varying.Count > 1)
        {
            throw draft.Input.Fault(null, $"it is not clear which of the attributes {Input.ShowAll(varying)} is the weight; {advice}");
        }

        string chosen = varying.FirstOrDefault(candidates[0]);
        draft.Input.Warn(
            $"the weight is taken from {Input.Show(chosen)}, "
            + $"since {Input.ShowAll(candidates.Except([chosen]))} is 1 on every edge; {advice}");
        return chosen;
    }
}

using FairCut.Formats.Bytes;
using FairCut.Formats.Layouts;
using FairCut.Formats.Tables;
using FairCut.Graphs.Loading;
using FairCut.Options;

namespace FairCut.Formats.Drafting;

/// <summary>Edges with named attributes, as in GML and GraphML. Which attribute is the weight is known only once all are read.</summary>
internal sealed class AttributedEdges(GraphDraft draft)
{
    private readonly List<(string A, string B, long? Line)> edges = [];
    private readonly OrderedDictionary<string, Dictionary<int, string>> values = new(StringComparer.Ordinal);

    /// <summary>The value of an attribute on edges that do not give it.</summary>
    public Dictionary<string, string> Defaults { get; } = new(StringComparer.Ordinal);

    /// <summary>
    /// The weight among attributes, each with its first distinct values. Text beside an edge is never taken for a sign.
    /// </summary>
    public static WeightChoice Choose(IEnumerable<(string Name, IEnumerable<string> Values)> attributes,
        ReadOptions options)
    {
        const int MostValues = 200;
        var fields = attributes.Select((attribute, index) =>
            new Field(index, attribute.Name, [.. attribute.Values.Distinct().Take(MostValues)]));
        return WeightChoice.Among([.. fields.Where(field =>
            ScoreNames.IsWeight(field.Name) || (field.HoldsNumbers && field.Name != "label"))], options);
    }

    public void Add(string? a, string? b, long? line, IEnumerable<KeyValuePair<string, string>> attributes)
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

    public void Finish(Func<string, long?, int> vertexOf)
    {
        foreach (string name in Defaults.Keys)
        {
            values.TryAdd(name, []);
        }

        string? weight = edges.Count == 0 || draft.Options.Unweighted ? null : draft.Options.Columns is { } columns
            ? Chosen(columns)
            : Guess();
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
        IEnumerable<string> ValuesOf(string name) =>
            Enumerable.Range(0, edges.Count).Select(edge => ValueOf(name, edge));
        var choice = Choose(values.Keys.Select(name => (name, ValuesOf(name))), draft.Options);
        string advice = $"name the weight with {Opt.Columns.At("source,target,NAME")}, or use {Opt.Unweighted}";
        return choice.Doubt is { } doubt ? throw draft.Input.Fault(null, $"{doubt}; {advice}") : choice.Weight?.Name;
    }
}

using System.Text.Json.Nodes;
using FairCut.Formats;
using FairCut.Formats.Drafting;
using FairCut.Formats.Layouts;
using FairCut.Formats.Lists;
using FairCut.Options;

namespace FairCut.Native;

/// <summary>The operations that make a graph, or read something that goes with one.</summary>
internal sealed class Inputs(Arguments arguments, Call call)
{
    private string Path => arguments.Text("path") ?? throw new ArgumentException("the key path is missing");

    private string Name => arguments.Text("name") ?? "the table";

    public void Read()
    {
        var file = GraphFile.Read(Path, arguments.Reading(), call.Cancellation);
        Hand(file);
        call.PutTexts("ids", file.Graph.Ids);
        call.Put("sources", file.Sources?.ToArray() ?? []);
        call.PutTexts("source_names", file.SourceNames);
    }

    public void Build()
    {
        var (file, order) = Arrays().Read(arguments.Reading() with { Scale = arguments.Whole("scale", least: -11) });
        Hand(file);
        call.Put("order", order);
    }

    /// <summary>A graph with another's edges as lifted pairs. The array has the first's vertex for each of the other's.</summary>
    public void Lift()
    {
        var lifted = arguments.Held<GraphFile>("lifted");
        int[] vertices = arguments.Typed<int>("vertices") ?? [];
        ArgumentOutOfRangeException.ThrowIfNotEqual(vertices.Length, lifted.Graph.VertexCount, nameof(vertices));
        Hand(arguments.File.WithLifted(lifted, end => vertices[end]));
    }

    /// <summary>Which columns of a table hold its edges, from its first rows as CSV.</summary>
    public void Columns()
    {
        var (columns, score, areLinks) = TableSample.Read(
            arguments.Typed<byte>("table") ?? [], arguments.Typed<int>("chosen"), arguments.Reading());
        call.Reply["ends"] = new JsonArray(columns.A, columns.B);
        call.Reply["weight"] = columns.Weight;
        call.Reply["sources"] = columns.Sources is var (a, b) ? new JsonArray(a, b) : null;
        call.Reply["idle"] = new JsonArray([.. columns.Idle.Select(idle => (JsonNode)idle.Position)]);
        call.Reply["splink"] = score;
        call.Reply["links"] = areLinks;
        call.Reply["warning"] = columns.Warning is { } marked ? new Notice(marked).Spell(Arguments.Spell) : null;
    }

    /// <summary>Which attribute of a graph's edges is the weight. The values are as many for each name.</summary>
    public void Attributes()
    {
        string[] names = arguments.Texts("names") ?? [], values = arguments.Texts("values") ?? [];
        var attributes = names.Zip(values.Chunk(Math.Max(1, values.Length / Math.Max(1, names.Length))), (name, own) =>
            (name, own.AsEnumerable()));
        var choice = AttributedEdges.Choose(attributes, arguments.Reading());
        call.Reply["weight"] = choice.Weight?.Name;
        call.Reply["doubt"] = choice.Doubt;
    }

    /// <summary>What decides the resolution, for one part of a table.</summary>
    public void Measure() => (call.Reply["decimals"], call.Reply["magnitude"]) = Arrays().Measure(arguments.Reading());

    /// <summary>The scale that one process would choose for all the parts together.</summary>
    public void Scale()
    {
        int decimals = arguments.Whole("decimals", least: 0) ?? 0;
        double magnitude = (double)(arguments.Number("magnitude") ?? 0);
        call.Reply["scale"] = Arrays().ScaleFor(arguments.Reading(), decimals, magnitude, (double)(arguments.Number("vertices") ?? 0));
    }

    /// <summary>The merged edges, in whole multiples of 10^-scale.</summary>
    public void Edges()
    {
        var graph = arguments.File.Graph;
        var ends = new int[2L * graph.EdgeCount];
        var weights = new long[graph.EdgeCount];
        int index = 0;
        foreach (var (a, b, weight) in graph.UnitEdges())
        {
            ends[2 * index] = a;
            ends[2 * index + 1] = b;
            weights[index] = weight;
            index++;
        }

        call.Put("ends", ends);
        call.Put("weights", weights);
        call.Reply["missing"] = graph.MissingWeight;
    }

    /// <summary>
    /// With the key rule, only the pairs that are such a rule. With a graph, ids are spelled as it spells them.
    /// </summary>
    public void ReadPairs()
    {
        var graph = arguments.Text("graph") is null ? null : arguments.File.Graph;
        HashSet<string> absent = [.. arguments.Texts("absent") ?? []];
        var pairs = VertexFile.ReadPairs(Path, options: null, id => graph?.Has(id) == true || absent.Contains(id));
        if (arguments.Text("rule") is { } rule)
        {
            var wanted = rule == Opt.MustLink.Name ? PairVerdict.Same : PairVerdict.Different;
            pairs.RemoveAll(pair => pair.Verdict != PairVerdict.None && pair.Verdict != wanted);
        }

        call.PutTexts("ids", pairs.SelectMany(pair => new[] { pair.A, pair.B }));
        call.Put("verdicts", pairs.Select(pair => (int)pair.Verdict).ToArray());
    }

    /// <summary>The verdict on each row of a table of pairs, as CSV with row numbers in place of its ids.</summary>
    public void Verdicts() => call.Put("verdicts", SideTable.Read(
        new MemoryStream(arguments.Typed<byte>("table") ?? []), Name, options: null, allowsBlanks: false,
        (input, rows) => Formats.Lists.Verdicts.In(input, rows[0], rows[1..], taken: [0]).Select(verdict =>
            (int)verdict).ToArray()));

    public void ReadVertices() => call.PutTexts("ids", VertexFile.ReadVerticesOf(arguments.File.Graph, Path).Select(vertex => vertex.Id));

    public void ReadLabels()
    {
        var file = LabelFile.Read(Path, arguments.File.Graph);
        call.Put("labels", file.Labels.ToArray());
        call.Put("unclustered", file.Unclustered.ToArray());
        call.PutTexts("unknown_ids", file.UnknownIds);
        call.Put("unknown_labels", file.UnknownLabels.ToArray());
        call.PutTexts("names", file.Names);
        call.Reply["last_label"] = file.LastLabel;
        call.Reply["unknown"] = file.UnknownIds.Count;
        Warn(file.Notices);
    }

    /// <summary>
    /// Refuses labels that were matched to the vertices in turn, if their sequence follows the ids instead.
    /// </summary>
    public void CheckOrder()
    {
        if (LabelOrder.FollowsIds(arguments.File.Graph, arguments.Typed<int>("sequence") ?? [],
            arguments.Typed<int>("labels") ?? []))
        {
            throw new ArgumentException(LabelOrder.Mismatch);
        }
    }

    private EdgeArrays Arrays() =>
        new(arguments.Typed<int>("ends") ?? [], arguments.Any("weights"), arguments.Whole("count", least: 0) ?? 0)
        {
            Names = arguments.Texts("names"),
            IsMatrix = arguments.Flag("matrix"),
            KeepsOrder = arguments.Flag("matrix") || arguments.Flag("keeps_order"),
            HasZeroDiagonal = arguments.Flag("zero_diagonal"),
            IsSigned = !arguments.Flag("unexplained"),
            ScoreName = arguments.Text("score_name") ?? arguments.Text("splink"),
            EndNames = arguments.Text("name_a") is { } a && arguments.Text("name_b") is { } b ? (a, b) : null,
            Exponent = arguments.Whole("exponent", least: -27) is { } exponent ? Math.Min(exponent, 11) : 0,
        };

    private void Hand(GraphFile file)
    {
        call.Reply["graph"] = call.Hand(file);
        Warn(file.Notices);
    }

    private void Warn(IEnumerable<Notice> notices) =>
        call.Reply["warnings"] = new JsonArray([.. notices.Select(notice => (JsonNode)notice.Spell(Arguments.Spell))]);
}

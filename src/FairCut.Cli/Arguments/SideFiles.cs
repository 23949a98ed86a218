using FairCut.Formats;
using FairCut.Options;
using FairCut.Rules;

namespace FairCut.Cli.Arguments;

/// <summary>Reads the files that name a graph's vertices: rules, earlier labels and the truth.</summary>
internal sealed class SideFiles(Flags flags, GraphFile file, ReadOptions reading, Terminal terminal)
{
    private const int MostNamed = 10;

    private readonly SignedGraph<string> graph = file.Graph;

    /// <summary>The pairs of a multicut. They are read first, since they may add vertices to the graph.</summary>
    public static List<(string A, string B)> PairsToSeparate(Flags flags, ReadOptions reading)
    {
        string? path = flags.Text(Opt.Pairs);
        var pairs = path is null ? [] : VertexFile.ReadPairs(path, reading);
        foreach (var pair in pairs.Where(pair => pair.A == pair.B))
        {
            throw CommandException.Input($"{path}, line {pair.Line}: the vertex '{pair.A}' cannot be separated from itself");
        }

        return [.. pairs.Select(pair => (pair.A, pair.B))];
    }

    /// <summary>Adds to the options all that names vertices.</summary>
    public SolveOptions Bind(SolveOptions options, List<(string A, string B)> separated, LabelFile? earlier) => options with
    {
        InitialLabels = earlier?.Labels,
        Pairs = options.Pairs is null ? null : Separated(separated),
        Terminals = flags.Text(Opt.Terminals) is { } path ? Terminals(path) : null,
        Constraints = options.Constraints with
        {
            MustLink = Links(Opt.MustLink),
            CannotLink = Links(Opt.CannotLink),
            Sources = OnePerSource.Chosen(flags, file.Sources, file.SourceNames),
        },
    };

    public LabelFile? Initial()
    {
        if (flags.Text(Opt.Initial) is not { } path)
        {
            return null;
        }

        var earlier = LabelFile.Read(path, graph, reading with { Columns = null });
        terminal.WarnOf("--initial", earlier.Notices);

        // Where ids are kept, vertices come and go, so those that have left are no cause for a warning unless all have.
        bool expectsLeavers = flags.Has(Opt.KeepIds) && earlier.Labels.Any(label => label >= 0);
        if (earlier.UnknownIds.Count > 0 && !expectsLeavers)
        {
            terminal.Warn($"--initial: {PassedOver(earlier)}");
        }

        int staying = earlier.Labels.Count(label => label >= 0);
        if (expectsLeavers && earlier.UnknownIds.Count > staying)
        {
            terminal.Warn($"--initial: {earlier.UnknownIds.Count} of its {earlier.UnknownIds.Count + staying} records are "
                + "missing from the graph, as after a partial export; the new labels will not hold theirs");
        }

        return earlier;
    }

    public IReadOnlyList<int>? Truth()
    {
        if (flags.Text(Opt.Truth) is not { } path)
        {
            return null;
        }

        var known = LabelFile.Read(path, graph, reading with { Columns = flags.List(Opt.TruthColumns) });
        terminal.WarnOf(path, known.Notices);
        if (Unlabelled(known) is { } gap)
        {
            if (known.Labels.All(label => label < 0))
            {
                throw CommandException.Input($"{path}: {gap}");
            }

            terminal.Warn($"{path}: {gap}; they are left out of the measures");
        }

        if (known.UnknownIds is [var example, ..])
        {
            terminal.Warn($"{path}: {known.UnknownIds.Count} of its records, such as '{example}', have no pair in the graph "
                + $"and are left out of the measures, which may flatter them; --vertices {path} includes them");
        }

        return known.Labels;
    }

    /// <summary>The labels of a file that must have one for every vertex.</summary>
    public IReadOnlyList<int> Complete(string path, LabelFile given)
    {
        terminal.WarnOf(path, given.Notices);

        // A vertex that --vertices added has no edge, so the labels may well lack it. It stands alone.
        bool IsMissed(int vertex) => given.Labels[vertex] < 0 && (reading.VerticesPath is null || graph.EdgesAt(vertex).Any());
        if (Enumerable.Range(0, graph.VertexCount).Any(IsMissed))
        {
            throw CommandException.Input($"{path}: {Unlabelled(given)}");
        }

        if (given.UnknownIds.Count > 0)
        {
            terminal.Warn($"{path}: {PassedOver(given)}; --vertices adds isolated vertices");
        }

        return given.Labels;
    }

    private static string PassedOver(LabelFile labels) =>
        $"ids that are not in the graph were passed over: {labels.UnknownIds.Count}, such as '{labels.UnknownIds[0]}'";

    // What a label file lacks, or null if it has every vertex.
    private string? Unlabelled(LabelFile labels)
    {
        int[] missing = [.. Enumerable.Range(0, graph.VertexCount).Where(vertex => labels.Labels[vertex] < 0)];
        return missing is [var first, ..]
            ? $"there is no label for {missing.Length} of the graph's {graph.VertexCount} vertices, such as '{graph.Ids[first]}'"
            : null;
    }

    private List<(int, int)> Separated(List<(string A, string B)> pairs)
    {
        var ends = pairs.SelectMany(pair => new[] { pair.A, pair.B }).Distinct();
        if (ends.Where(end => !graph.EdgesAt(graph.VertexOf(end)).Any()).ToList() is [var first, ..] isolated)
        {
            terminal.Warn($"{flags.Text(Opt.Pairs)}: vertices that have no edge are isolated: {isolated.Count}, such as '{first}'");
        }

        return pairs.ConvertAll(pair => (graph.VertexOf(pair.A), graph.VertexOf(pair.B)));
    }

    private int[] Terminals(string path)
    {
        const string Advice = "give one terminal a line, and list isolated ones in --vertices too";
        return [.. VertexFile.ReadVerticesOf(graph, path, reading).Select(entry => VertexOf(entry.Id, path, Advice))];
    }

    private (int, int)[] Links(Option rule)
    {
        if (flags.Text(rule) is not { } path)
        {
            return [];
        }

        int EndOf(string id, long line) => VertexOf(id, $"{path}, line {line}", "if it should be, list it in --vertices");
        bool IsKnown(string id) => graph.TryGetVertex(id, out _);
        bool Applies(Mark mark) => IsKnown(mark.Pair.A) && IsKnown(mark.Pair.B);

        var marks = VertexFile.ReadMarks(path, reading);
        if (marks is [{ Pair: { Line: 1 } first }, _, ..] && !IsKnown(first.A) && !IsKnown(first.B))
        {
            terminal.Warn($"{path}: line 1 names no vertex of the graph and was taken for a header");
            marks.RemoveAt(0);
        }

        // Where ids are kept, records come and go, and a mark may outlive them.
        var own = marks.FindAll(mark => mark.Suits(rule.Name));
        var stale = flags.Has(Opt.KeepIds) ? own.FindAll(mark => !Applies(mark)) : [];
        if (stale.Count > 0)
        {
            string named = string.Join("; ", stale.Take(MostNamed).Select(mark => $"'{mark.Pair.A}' and '{mark.Pair.B}'"));
            terminal.Warn($"{path}: pairs with a record that is not in the graph were skipped: {stale.Count}, such as {named}");
        }

        (int, int)[] links =
            [.. own.Except(stale).Select(mark => (EndOf(mark.Pair.A, mark.Pair.Line), EndOf(mark.Pair.B, mark.Pair.Line)))];
        if (!marks.Exists(Applies))
        {
            terminal.Warn($"{path}: it holds no rule that applies");
        }

        return links;
    }

    private int VertexOf(string id, string place, string advice) => graph.TryGetVertex(id, out int vertex)
        ? vertex
        : throw CommandException.Input($"{place}: '{id}' is not a vertex of the graph; {advice}");
}

using FairCut.Formats;
using FairCut.Options;
using FairCut.Rules;

namespace FairCut.Cli.Arguments;

/// <summary>Reads the files that name a graph's vertices: rules, earlier labels and the truth.</summary>
internal sealed class SideFiles(Flags flags, GraphFile file, ReadOptions reading, Terminal terminal)
{
    private const string ListIt = "if it should be, list it in --vertices";

    private readonly SignedGraph<string> graph = file.Graph;

    /// <summary>Adds to the options all that names vertices.</summary>
    public SolveOptions Bind(SolveOptions options, EarlierLabels? earlier)
    {
        var (together, apart) = Links(earlier);
        return options with
        {
            InitialLabels = earlier?.Labels,
            Pairs = flags.Text(Opt.Pairs) is { } pairs ? Separated(pairs) : null,
            Terminals = flags.Text(Opt.Terminals) is { } terminals ? Terminals(terminals) : null,
            Constraints = options.Constraints with
            {
                MustLink = together,
                CannotLink = apart,
                Loads = flags.Text(Opt.Loads) is { } loads ? LoadFile.Read(loads, graph, reading) : null,
                Sources = OnePerSource.Chosen(flags, file.Sources, file.SourceNames),
            },
        };
    }

    public EarlierLabels? Initial()
    {
        if (flags.Text(Opt.Initial) is not { } path)
        {
            return null;
        }

        var earlier = LabelFile.Read(path, graph, reading with { Columns = null });
        terminal.WarnOf("--initial", earlier.Notices);
        if (earlier.UnknownIds.Count > 0 && !flags.Has(Opt.KeepIds))
        {
            terminal.Warn($"--initial: {PassedOver(earlier)}");
        }

        return new EarlierLabels(path, earlier, flags.Has(Opt.KeepIds),
            areVerticesListed: reading.VerticesPath is not null);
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
        bool IsMissed(int vertex) => given.Labels[vertex] < 0 && !given.Unclustered.Contains(vertex)
            && (reading.VerticesPath is null || graph.EdgesAt(vertex).Any());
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

    private List<(int, int)> Separated(string path)
    {
        var pairs = VertexFile.ReadPairs(path, reading, graph.Has).FindAll(pair =>
            pair.Verdict is PairVerdict.None or PairVerdict.Different);
        foreach (var pair in pairs.Where(pair => pair.A == pair.B))
        {
            throw CommandException.Input($"{path}, line {pair.Line}: the vertex '{pair.A}' cannot be separated from itself");
        }

        int EndOf(string id, long line) => VertexOf(id, $"{path}, line {line}", ListIt);
        return pairs.ConvertAll(pair => (EndOf(pair.A, pair.Line), EndOf(pair.B, pair.Line)));
    }

    private int[] Terminals(string path)
    {
        const string Advice = "give one terminal a line, and list isolated ones in --vertices too";
        return [.. VertexFile.ReadVerticesOf(graph, path, reading).Select(entry => VertexOf(entry.Id, path, Advice))];
    }

    // A row with a verdict is the rule that it says, whichever option its file was given as.
    private ((int, int)[] Together, (int, int)[] Apart) Links(EarlierLabels? earlier)
    {
        var rules = Rules(Opt.MustLink, PairVerdict.Same, earlier)
            .Concat(Rules(Opt.CannotLink, PairVerdict.Different, earlier))
            .Distinct()
            .ToLookup(rule => rule.Verdict, rule => (rule.A, rule.B));
        return ([.. rules[PairVerdict.Same]], [.. rules[PairVerdict.Different]]);
    }

    private List<(int A, int B, PairVerdict Verdict)> Rules(Option option, PairVerdict usual, EarlierLabels? earlier)
    {
        if (flags.Text(option) is not { } path)
        {
            return [];
        }

        bool IsKnown(string id) => graph.Has(id) || earlier?.HasAbsent(id) == true;
        var pairs = VertexFile.ReadPairs(path, reading, IsKnown).FindAll(pair => pair.Verdict != PairVerdict.Undecided);
        if (earlier is { KeepsIds: true })
        {
            string[] strangers = [.. pairs.SelectMany(pair => new[] { pair.A, pair.B }).Where(id => !IsKnown(id))
                .Distinct()];
            if (strangers.Length > 0)
            {
                terminal.Warn(
                    $"{path}: records that are in neither the graph nor the labels count only for what they imply: "
                    + $"{strangers.Length}, such as '{strangers[0]}'");
            }
        }
        else if (pairs is [{ Line: 1 } first, _, ..] && !IsKnown(first.A) && !IsKnown(first.B))
        {
            terminal.Warn($"{path}: line 1 names no vertex of the graph and was taken for a header");
            pairs.RemoveAt(0);
        }

        // Where ids are kept, records come and go, and a rule outlives them.
        int EndOf(string id, long line) =>
            earlier is { KeepsIds: true } && !graph.Has(id)
                ? earlier.NumberOf(id)
                : VertexOf(id, $"{path}, line {line}", ListIt);
        return pairs.ConvertAll(pair =>
            (EndOf(pair.A, pair.Line), EndOf(pair.B, pair.Line), pair.Verdict == PairVerdict.None
                ? usual
                : pair.Verdict));
    }

    private int VertexOf(string id, string place, string advice) => graph.TryGetVertex(id, out int vertex)
        ? vertex
        : throw CommandException.Input($"{place}: '{id}' is not a vertex of the graph; {advice}");
}

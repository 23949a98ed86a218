using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;
using FairCut.Formats.Tables;
using FairCut.Options;
using FairCut.Support;

namespace FairCut.Formats;

/// <summary>The labels in a file, matched to the vertices of a graph.</summary>
public sealed class LabelFile
{
    /// <summary>What R, pandas, databases and DBSCAN write for no cluster. Any of them may also be a cluster's name.</summary>
    private static readonly string[] MarksOfNone = ["NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", @"\N", "None", "-1"];

    private LabelFile(int[] labels, List<string> unknown, IdTable names, IReadOnlyList<Notice> notices) =>
        (Labels, UnknownIds, Names, Notices) = (labels, unknown, names, notices);

    /// <summary>A label from 0 for each vertex, or -1 where the file has none.</summary>
    public IReadOnlyList<int> Labels { get; }

    /// <summary>The text of each label, by its number, and then of those that only unknown ids have.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The highest label ever given, if the file tells of one that no cluster has any longer.</summary>
    public string? LastLabel { get; private init; }

    /// <summary>The ids in the file that the graph does not have.</summary>
    public IReadOnlyList<string> UnknownIds { get; }

    /// <summary>Choices that may be wrong, each with what settles it.</summary>
    public IReadOnlyList<string> Warnings => [.. Notices.Select(notice => notice.ToString())];

    /// <summary>The same, for a front end that has its own names for options.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>
    /// Reads any <see cref="LabelFormat"/>, or any table with a column of ids and a column of labels, which may be any
    /// text.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="graph">The graph whose ids the file uses.</param>
    /// <param name="options">
    /// Its <see cref="ReadOptions.Encoding"/>, and its <see cref="ReadOptions.Columns"/> as the id and the label.
    /// </param>
    /// <exception cref="InputException">The file is missing, faulty or ambiguous.</exception>
    public static LabelFile Read(string path, SignedGraph<string> graph, ReadOptions? options = null) => Load(path, options)(graph);

    /// <summary>Does the part of <see cref="Read"/> that needs no graph, and returns the rest.</summary>
    internal static Func<SignedGraph<string>, LabelFile> Load(string path, ReadOptions? options)
    {
        var table = SideTable.Open(null, path, options, allowsBlanks: true, table => table);
        return graph => Input.Named(path, () => Match(table, new LabelLayout(table, graph, options?.Columns), graph));
    }

    private static LabelFile Match(Table table, LabelLayout layout, SignedGraph<string> graph)
    {
        int[] labels = Labelling.Filled(graph.VertexCount, Labelling.None);
        var names = new IdTable();
        int position = 0;
        var unknown = new List<string>();
        var unused = new List<string>();
        table.ForEach((line, in cells) =>
        {
            if (line <= layout.HeaderLine)
            {
                return;
            }

            int vertex = layout.VertexIn(cells, next: position++);
            var name = layout.LabelIn(cells);
            if (vertex < 0)
            {
                unknown.Add(layout.IdIn(cells));
                unused.Add(table.Input.Decode(name));
            }
            else if (!name.IsEmpty)
            {
                int label = names.VertexOf(name, table.Input);
                labels[vertex] = labels[vertex] == Labelling.None || labels[vertex] == label
                    ? label
                    : throw table.Input.Fault(line, $"the vertex {Input.Show(layout.IdIn(cells))} already has another label");
            }
        });

        unused.FindAll(name => name != "").ForEach(name => names.VertexOf(name));
        foreach (string mark in MarksOfNone)
        {
            if (names.Find(mark) is >= 0 and var label && labels.AsSpan().Count(label) is > 1 and var size)
            {
                table.Input.Warn($"{size} vertices have the label '{mark}' and so form one cluster; if it means no cluster, leave it out");
            }
        }

        return new LabelFile(labels, unknown, names, table.Input.Notices) { LastLabel = layout.Last };
    }
}

using FairCut.Formats;
using FairCut.Formats.Drafting;

namespace FairCut.Cli.Arguments;

/// <summary>The file of initial labels, with the records that it or a rule names and that the graph lacks.</summary>
internal sealed class EarlierLabels
{
    private readonly OrderedDictionary<string, int> absent = new(StringComparer.Ordinal);
    private readonly string path;

    /// <param name="path">The file's name.</param>
    /// <param name="file">Its labels.</param>
    /// <param name="keepsIds">Whether the labels are kept, and are not just a start.</param>
    /// <param name="areVerticesListed">Whether a record that is not in the graph is known to have left.</param>
    public EarlierLabels(string path, LabelFile file, bool keepsIds, bool areVerticesListed)
    {
        this.path = path;
        File = file;
        KeepsIds = keepsIds;
        foreach (var (id, label) in keepsIds ? file.UnknownIds.Zip(file.UnknownLabels) : [])
        {
            absent.Add(id, areVerticesListed ? -1 : label);
        }

        bool losesAll = file.Labels.Count == 0 || (areVerticesListed && file.Labels.All(label => label < 0));
        if (keepsIds && losesAll && file.UnknownIds is [var example, ..])
        {
            throw CommandException.Input(
                $"{path}: none of its records, such as '{example}', is in the graph, as after a failed export; "
                + "to start afresh, leave out --initial and --keep-ids");
        }
    }

    public LabelFile File { get; }

    public bool KeepsIds { get; }

    /// <summary>A label for each vertex, and then for each absent record.</summary>
    public IReadOnlyList<int> Labels => [.. File.Labels, .. absent.Values];

    public bool HasAbsent(string id) => absent.ContainsKey(id);

    /// <summary>The number by which a rule names a record that is no vertex.</summary>
    public int NumberOf(string id)
    {
        absent.TryAdd(id, -1);
        return File.Labels.Count + absent.IndexOf(id);
    }

    public List<(string Id, string Label)> Absent(Lineage lineage) =>
    [
        .. from record in absent.Keys.Zip(lineage.AbsentLabels)
           where record.Second is not null
           select (record.First, record.Second),
    ];

    /// <summary>Refuses to replace the file by labels in a form that would lose something of it.</summary>
    public void RefuseLoss(LabelFormat format)
    {
        bool IsPosition(string name) => IdTable.IsPlainNumber(name.AsSpan(), out int number)
            && number < File.Names.Count;
        string? lost = KeepsIds ? null
            : File.Names.FirstOrDefault(name => !IsPosition(name)) is { } name ? $"its labels, such as '{name}'"
            : File.UnknownIds is [var id, ..] ? $"its records that are not in the graph, such as '{id}'"
            : File.LastLabel is not null ? "its last label"
            : null;
        if (lost is not null)
        {
            throw CommandException.Usage(
                $"replacing {path} would lose {lost}; add --keep-ids, or write to another file");
        }

        if (File.Others is { } others && (others.AreTyped || format is not (LabelFormat.Csv or LabelFormat.Tsv)))
        {
            throw CommandException.Usage(
                $"replacing {path} would lose its column '{others.Names[0]}', which only CSV and TSV keep; write to another file");
        }
    }
}

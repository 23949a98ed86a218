using System.Text;
using FairCut.Formats.Bytes;

namespace FairCut.Formats.Lists;

/// <summary>
/// The columns that someone has added to a file of labels, which must outlast its being written anew.
/// </summary>
internal sealed class OtherColumns((int Column, string Name)[] columns, Input input)
{
    private readonly Dictionary<string, string[]> cellsOf = new(StringComparer.Ordinal);

    public string[] Names { get; } = Array.ConvertAll(columns, column => column.Name);

    /// <summary>Whether the cells had types, which text cannot give back.</summary>
    public bool AreTyped => input.IsFromCells;

    /// <summary>Null for a record that the file did not have.</summary>
    public string? this[string id, int column] => cellsOf.GetValueOrDefault(id)?[column];

    public void Add(string id, in RecordScanner cells)
    {
        var row = new string[columns.Length];
        for (int index = 0; index < row.Length; index++)
        {
            row[index] = Encoding.UTF8.GetString(cells[columns[index].Column]);
        }

        cellsOf[id] = row;
    }
}

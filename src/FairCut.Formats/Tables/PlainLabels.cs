using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;
using FairCut.Support;

namespace FairCut.Formats.Tables;

/// <summary>Reads the CSV that FairCut writes without a string for each cell, since such a file can have millions of rows.</summary>
internal static class PlainLabels
{
    private const byte Comma = (byte)',';

    /// <summary>
    /// Each vertex's label from 0, and the number that each label has in the file. Null unless every row has a new vertex of the
    /// graph and a plain number, so that all else, faults too, is left to the general reader.
    /// </summary>
    public static (int[] Labels, List<int> Names)? TryRead(Input input, IdTable ids)
    {
        if (input.IsFromCells || Row.Sample(input, Comma, most: 1) is not [{ Line: 1, Cells: ["vertex", "cluster"] }])
        {
            return null;
        }

        var (labels, numberOf, names) = (Labelling.Filled(ids.Count, Labelling.None), Labelling.Filled(ids.Count + 1, Labelling.None), new List<int>());
        bool isFirst = true;
        foreach (var block in input.Blocks(block => RecordScanner.WholeRecords(block, Comma)))
        {
            var scanner = new RecordScanner(block, Comma);
            isFirst = isFirst && !scanner.MoveNext();
            while (scanner.MoveNext())
            {
                if (scanner.Count != 2 || scanner[0] is [(byte)'\'', ..] || !IdTable.IsPlainNumber(scanner[1], out int name) || name > ids.Count)
                {
                    return null;
                }

                int vertex = IdTable.IsPlainNumber(scanner[0], out int value) ? ids.Find(value) : ids.Find(input.Decode(scanner[0]));
                if (vertex < 0 || labels[vertex] != Labelling.None)
                {
                    return null;
                }

                if (numberOf[name] == Labelling.None)
                {
                    numberOf[name] = names.Count;
                    names.Add(name);
                }

                labels[vertex] = numberOf[name];
            }

            if (scanner.IsUnclosed)
            {
                return null;
            }
        }

        return (labels, names);
    }
}

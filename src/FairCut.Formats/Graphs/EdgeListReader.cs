using FairCut.Formats.Bytes;
using FairCut.Formats.Detection;
using FairCut.Formats.Drafting;
using FairCut.Formats.Tables;
using FairCut.Options;

namespace FairCut.Formats.Graphs;

/// <summary>Reads a table with a row for each edge.</summary>
internal static class EdgeListReader
{
    /// <summary>A core idles at the end of each batch, so batches grow as a file turns out to be long.</summary>
    private const int LeastBlocksPerWorker = 4, MostBlocksPerWorker = 16;

    public static void Read(GraphDraft draft, EdgeLayout layout)
    {
        var input = draft.Input;
        var options = draft.Options;
        var konect = Konect.Of(input);
        konect?.RefuseFalseSigns(input, options);
        if (layout.Columns.Doubt is { } doubt)
        {
            throw input.Fault(layout.Rows.Header?.Line, doubt);
        }

        if (konect is not null)
        {
            int? weights = konect.IsUnweighted && options.Columns is null ? null : layout.Columns.Weight;
            layout = layout with { Columns = layout.Columns with { Width = int.MaxValue, Weight = weights, Warning = null } };
        }

        var style = NumberStyle.Infer(
            layout.Columns.Weight is { } weight ? layout.Rows.Data.Select(row => row[weight]) : [], options.DecimalMark);
        Describe(layout, draft);
        ReadRows(draft, new EdgeRowParser(layout, style, draft.Scoring, konect is { IsBipartite: true }), layout.Separator);
        konect?.ApplyCounts(draft);
        draft.IsSigned |= konect is { IsSigned: true };
        if (options.Columns is null && layout.Rows.Header is { } header && Splink.ScoreColumn(header) >= 0)
        {
            CheckIds(draft, header[layout.Columns.A]);
        }
    }

    // Splink compares no record with itself, so a loop shows that the column does not tell records apart.
    private static void CheckIds(GraphDraft draft, string column)
    {
        foreach (var block in draft.Rows.Blocks)
        {
            foreach (ref readonly var row in block.AsSpan())
            {
                if (row.A == row.B)
                {
                    string cause =
                        $"{Input.Show(draft.Ids[row.A])} is compared with itself, so {Input.Show(column)} may not tell records apart; "
                        + "if ids repeat across sources, name those columns source_dataset_l and source_dataset_r";
                    draft.Input.Warn(
                        ColumnNames.Key(column) == "uniqueidl"
                            ? cause
                            : throw draft.Input.Fault(null, $"{cause}, or use {Opt.Columns}"));
                    return;
                }
            }
        }
    }

    private static void Describe(EdgeLayout layout, GraphDraft draft)
    {
        foreach (var title in layout.Rows.Titles.Where(row => !row.MayBeComment && row.Cells is not ["MULTICUT"]))
        {
            draft.Input.Warn($"line {title.Line} was skipped as a title: {Input.Show(string.Join(' ', title.Cells).Trim())}; "
                + $"if it is data, use {Opt.Header.At("no")}");
        }

        var columns = layout.Columns;
        if (columns.Warning is { } warning && draft.Options.HasHeader != false)
        {
            draft.Input.Warn(warning);
        }

        draft.HasWeights = columns.Weight is not null || layout.Rows.Data.Count == 0;
        if (layout.Rows.Header is not { } header)
        {
            return;
        }

        if (!draft.HasWeights && draft.Options.Columns is null && draft.Input.NestedColumns.Count > 0)
        {
            draft.Input.Warn("nested columns are not read, so every pair weighs 1; if the weight is in "
                + $"{Input.ShowAll(draft.Input.NestedColumns)}, give it a column of its own");
        }

        string ends = $"{Input.Show(header[columns.A])} and {Input.Show(header[columns.B])}";
        draft.Notes.Add(
            $"columns {ends}, {(columns.Weight is { } column ? $"weighted by {Input.Show(header[column])}" : "without weights")}");
        if (draft.Options is { Columns: null, HasHeader: null } && !draft.Input.HasSchema
            && ColumnNames.FindEnds(header, allowShort: true) is null && Splink.ScoreColumn(header) < 0
            && ColumnNames.FindLevels(header) is null
            && !(header.Cells.Length <= 3 && Array.Exists(header.Cells, ScoreNames.IsWeight)))
        {
            draft.Input.Warn($"line {header.Line} was taken for a header, with the ends in {ends}; "
                + $"{Opt.Columns} or {Opt.Header.At("no")} says otherwise");
        }

        // Without scores, Splink's pairs are those that its rules have linked for certain.
        draft.IsSigned = !draft.HasWeights && Splink.IsField(header, columns.A);
        if (columns.Weight is { } scores)
        {
            draft.NameScores(header[scores]);
        }
    }

    // Three stages overlap: while one batch of blocks is parsed in parallel, the next is read and the last gets its vertex numbers.
    private static void ReadRows(GraphDraft draft, EdgeRowParser parser, byte separator)
    {
        using var blocks = draft.Input.Blocks(block => RecordScanner.WholeRecords(block, separator)).GetEnumerator();
        List<ArraySegment<byte>> ReadBatch(int most)
        {
            var batch = new List<ArraySegment<byte>>();
            while (batch.Count < most && blocks.MoveNext())
            {
                batch.Add(blocks.Current);
            }

            return batch;
        }

        long line = 1;
        var texts = ReadBatch(1);
        ParsedBlock[] parsed = [];
        for (int batch = 0; texts.Count > 0 || parsed.Length > 0; batch++)
        {
            var toParse = texts;
            var toNumber = parsed;
            bool atStart = batch == 0;
            int most = Math.Clamp(batch, LeastBlocksPerWorker, MostBlocksPerWorker) * draft.Workers.Count;
            parsed = new ParsedBlock[toParse.Count];
            (draft.Input.HeadIsWhole ? Support.Workers.Single : draft.Workers).For(toParse.Count + 2, (job, _) =>
            {
                if (job == 0)
                {
                    texts = ReadBatch(most);
                }
                else if (job == 1)
                {
                    Array.ForEach(toNumber, block => line += block.AddTo(draft, line));
                }
                else
                {
                    parsed[job - 2] = parser.Parse(toParse[job - 2], atStart);
                }
            });
        }
    }
}

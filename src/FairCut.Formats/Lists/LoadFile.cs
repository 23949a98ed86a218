using System.Globalization;
using FairCut.Formats.Bytes;
using FairCut.Formats.Lists;
using FairCut.Formats.Tables;
using FairCut.Options;

namespace FairCut.Formats;

/// <summary>Reads the loads of a graph's vertices.</summary>
public static class LoadFile
{
    /// <summary>
    /// Reads a table with an id and a load in each row, for <see cref="Constraints.Loads"/>. Every vertex must have
    /// one.
    /// </summary>
    /// <exception cref="InputException">The file is missing or faulty.</exception>
    public static IReadOnlyList<decimal> Read(string path, SignedGraph<string> graph, ReadOptions? options = null) =>
        SideTable.Read(path, options, allowsBlanks: true, (input, rows) =>
        {
            bool hasHeader = rows is [var first, ..]
                && (input.HasSchema || (!Preamble.HasNumber(first) && !graph.Has(first[0])));
            var body = rows[(hasHeader ? 1 : 0)..];
            int idColumn = hasHeader ? Math.Max(0, SideTable.IdColumn(rows[0], body, graph.Has)) : 0;
            int named = hasHeader ? ColumnNames.Find(rows[0], "load", "loads", "weight", "size", "cost") : -1;
            int column = named >= 0 ? named
                : rows.TrueForAll(row => row.Cells.Length <= 2) ? 1 - idColumn
                : throw input.Fault(
                    null, "it is not clear which columns hold the id and the load; name them 'vertex' and 'load'");
            var style = NumberStyle.Infer(body.Select(row => row[column]), chosen: null);
            var ids = new IdCells(input, body.Select(row => row[idColumn]), graph.Has);
            var loads = new decimal?[graph.VertexCount];
            foreach (var row in body)
            {
                string id = ids.IdOf(row[idColumn]);
                int vertex = graph.Find(id);
                string? fault = vertex < 0 ? $"is not a vertex of the graph; if it should be, list it in {Opt.Vertices}"
                    : loads[vertex] is not null ? "has a load already"
                    : !style.TryParse(row[column], out var load) || load.Mantissa < 0 || load.IsTooLarge
                        ? $"has the load {Input.Show(row[column])}, which is no number from 0 to 1e18"
                    : null;
                decimal value = fault is null
                    ? ValueOf(row[column], style)
                    : throw input.Fault(row.Line, $"{Input.Show(id)} {fault}");
                loads[vertex] = value;
            }

            return loads.Select((load, vertex) =>
                load ?? throw input.Fault(null, $"{Input.Show(graph.Ids[vertex])} has no load")).ToList();
        });

    private static decimal ValueOf(string cell, NumberStyle style) => style.TryParse(cell, out var number)
        ? decimal.Parse(FormattableString.Invariant($"{number.Mantissa}e{number.Exponent}"), NumberStyles.Float,
            CultureInfo.InvariantCulture)
        : 0;
}

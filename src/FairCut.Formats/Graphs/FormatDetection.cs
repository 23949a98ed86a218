using FairCut.Formats.Bytes;
using FairCut.Formats.Layouts;
using FairCut.Options;

namespace FairCut.Formats.Graphs;

/// <summary>Weighs the ways in which a file can be read, and chooses one.</summary>
internal static class FormatDetection
{
    public static Reading Choose(Input input, ReadOptions options)
    {
        var format = options.Format ?? (input.IsFromCells ? null : FormatMarks.Find(input));
        return format switch
        {
            null => WeighTable(input, options),
            GraphFormat.EdgeList or GraphFormat.Multicut => AsEdges(input, options) with { Format = format.Value },
            GraphFormat.Matrix => AsMatrix(MatrixLayout.Find(input, options) ?? MatrixLayout.Bare(input, options)),
            _ => Array.Find(FormatMarks.All, marked => marked.Format == format) is { } marked
                ? new Reading(marked.Format, Fit.Marked, marked.Read)
                : throw new ArgumentOutOfRangeException(nameof(options)),
        };
    }

    // A table with no banner is a list of edges or a matrix.
    private static Reading WeighTable(Input input, ReadOptions options)
    {
        var matrix = options.Columns is null && Konect.Of(input) is null ? MatrixLayout.Find(input, options) : null;
        if (matrix is { Fit: Fit.Marked })
        {
            return AsMatrix(matrix);
        }

        var edges = AsEdges(input, options);
        if (matrix is null || matrix.Fit < edges.Fit)
        {
            return edges;
        }

        if (matrix.Fit == edges.Fit)
        {
            throw input.Fault(null, "it is square, and fits a matrix as well as a list of edges; "
                + $"{Opt.Format.At("matrix")} or {Opt.Format.At("edgelist")} settles it");
        }

        if (matrix.Fit < Fit.Clear && edges.Fit > Fit.Poor)
        {
            input.Warn($"it was read as a matrix, but its rows could be edges; "
                + $"{Opt.Format.At("matrix")} or {Opt.Format.At("edgelist")} settles it");
        }

        return matrix.Doubt is { } doubt ? throw input.Fault(null, doubt) : AsMatrix(matrix);
    }

    private static Reading AsEdges(Input input, ReadOptions options)
    {
        if (NetworkxReader.Recognises(input, options))
        {
            return new Reading(GraphFormat.EdgeList, Fit.Marked, NetworkxReader.Read);
        }

        var layout = EdgeLayout.Find(input, options);
        return new Reading(GraphFormat.EdgeList, layout.Fit, draft => EdgeListReader.Read(draft, layout));
    }

    private static Reading AsMatrix(MatrixLayout layout) => new(GraphFormat.Matrix, layout.Fit, draft => MatrixReader.Read(draft, layout));
}

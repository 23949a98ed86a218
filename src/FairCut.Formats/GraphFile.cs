using FairCut.Formats.Bytes;
using FairCut.Formats.Detection;
using FairCut.Formats.Drafting;
using FairCut.Formats.Tables;

namespace FairCut.Formats;

/// <summary>A graph that was read from a file, with what a person should know about the reading.</summary>
public sealed class GraphFile
{
    private GraphFile(GraphDraft draft, GraphFormat format)
    {
        Graph = draft.Build();
        (Format, Sources, Notes, Warnings) = (format, draft.Sources(), draft.Notes, draft.Input.Warnings);
    }

    /// <summary>The graph, with the file's ids as text.</summary>
    public SignedGraph<string> Graph { get; }

    /// <summary>The format that was read.</summary>
    public GraphFormat Format { get; }

    /// <summary>The source of each vertex, for <see cref="Constraints.Sources"/>. Null if the input names none.</summary>
    public IReadOnlyList<int>? Sources { get; }

    /// <summary>Choices that the reader made from clear signs in the file, such as the columns it took.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Choices that may be wrong, each with the option that settles it.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a file.</summary>
    /// <exception cref="InputException">The file is missing, faulty or ambiguous.</exception>
    public static GraphFile Read(string path, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        using var stream = Input.OpenFile(path);
        return Read(stream, path, options, cancellation);
    }

    /// <summary>Reads a stream, which stays open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="InputException">The content is faulty or ambiguous.</exception>
    public static GraphFile Read(Stream stream, string name, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new ReadOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads ?? 1, 1, nameof(options.Threads));
        if (options.Columns is { Count: not (2 or 3) } || options.DecimalMark is not (null or '.' or ',') || options.Separator is > '~' or '"' or '\r' or '\n')
        {
            throw new ArgumentException("Give two or three columns, a point or comma as decimal mark, and an ASCII separator.", nameof(options));
        }

        var listed = options.VerticesPath is { } path ? VertexTable.Read(path, options) : null;
        return Input.Read(stream, name, options, input =>
        {
            var draft = new GraphDraft(input, options);
            var reading = FormatDetection.Choose(input, options);
            reading.Read(draft);
            draft.AddVertices(listed);
            return new GraphFile(draft, reading.Format);
        }, cancellation);
    }
}

using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using FairCut.Formats.Drafting;
using FairCut.Graphs.Loading;

namespace FairCut.Formats.Graphs;

/// <summary>
/// The rows of one block, before their vertices have numbers. Numbers follow first appearance, so only that step
/// is done in order. Until then an end is its id's own value, if that is a plain number, or ~i for the i-th text.
/// </summary>
internal sealed class ParsedBlock(int mostRows)
{
    /// <summary>How many rows ahead their vertices start to load.</summary>
    private const int FetchLead = 16;

    private readonly List<byte> text = [];
    private readonly List<(int Start, int SourceLength, int Length)> ids = [];
    private readonly EdgeRow[] rows = ArrayPool<EdgeRow>.Shared.Rent(mostRows);
    private int count;

    public int Lines { get; set; }

    public (int Line, string Cause)? Fault { get; set; }

    /// <summary>Whether a row that starts like a comment had the shape of an edge.</summary>
    public bool HasMarkedId { get; set; }

    public void Add(int a, int b, ExactNumber weight) => rows[count++] = new EdgeRow(a, b, weight);

    public int Refer(ReadOnlySpan<byte> id) => IdTable.IsPlainNumber(id, out int value) ? value : Refer([], [], id);

    public int Refer(ReadOnlySpan<byte> source, ReadOnlySpan<byte> joint, ReadOnlySpan<byte> id)
    {
        ids.Add((text.Count, source.Length, source.Length + joint.Length + id.Length));
        text.AddRange(source);
        text.AddRange(joint);
        text.AddRange(id);
        return ~(ids.Count - 1);
    }

    /// <summary>Numbers the vertices and hands the rows over, after which the block is spent. Returns the number of lines.</summary>
    public int AddTo(GraphDraft draft, long firstLine)
    {
        if (Fault is var (line, cause))
        {
            throw draft.Input.Fault(firstLine + line, cause);
        }

        var table = draft.Ids;
        for (int index = 0; index < count; index++)
        {
            table.Fetch(rows[Math.Min(index + FetchLead, count - 1)].A);
            table.Fetch(rows[Math.Min(index + FetchLead, count - 1)].B);
            ref var row = ref rows[index];
            row.A = row.A >= 0 ? table.VertexOf(row.A) : VertexOfText(~row.A, draft);
            row.B = row.B >= 0 ? table.VertexOf(row.B) : VertexOfText(~row.B, draft);
        }

        rows.AsSpan(0, count).CopyTo(draft.Rows.AddBlock(count));
        ArrayPool<EdgeRow>.Shared.Return(rows);
        return Lines;
    }

    private int VertexOfText(int index, GraphDraft draft)
    {
        var (start, sourceLength, length) = ids[index];
        var id = CollectionsMarshal.AsSpan(text).Slice(start, length);
        int known = draft.Ids.Count, vertex = draft.Ids.VertexOf(id);
        if (vertex == known && sourceLength > 0)
        {
            draft.SetSource(vertex, Encoding.UTF8.GetString(id[..sourceLength]));
        }

        return vertex;
    }
}

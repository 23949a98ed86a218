using System.Runtime.InteropServices;

namespace FairCut.Loading;

/// <summary>One input row. Packed, because a large graph holds a hundred million of them at once.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct EdgeRow(int a, int b, ExactNumber weight)
{
    public int A = a;
    public int B = b;
    private readonly long mantissa = weight.Mantissa;
    private readonly sbyte exponent = (sbyte)weight.Exponent;

    public readonly ExactNumber Weight => new(mantissa, exponent);
}

/// <summary>Input rows in their order, held in blocks so that growth never copies them.</summary>
internal sealed class EdgeRows
{
    /// <summary>Each edge becomes two arcs, and arcs are indexed by <see cref="int"/>.</summary>
    public const int MaxCount = 1_000_000_000;

    private const int LargestBlock = 1 << 16;

    public List<ArraySegment<EdgeRow>> Blocks { get; } = [];

    public long Count { get; private set; }

    public void Add(int a, int b, ExactNumber weight)
    {
        if (Blocks.Count == 0 || Blocks[^1].Count == Blocks[^1].Array!.Length)
        {
            AddBlock(new ArraySegment<EdgeRow>(new EdgeRow[Math.Clamp(Count, 16, LargestBlock)], 0, 0));
        }

        var last = Blocks[^1];
        last.Array![last.Count] = new EdgeRow(a, b, weight);
        Blocks[^1] = new ArraySegment<EdgeRow>(last.Array, 0, last.Count + 1);
        Count++;
    }

    /// <summary>Takes over a block that starts at the start of its array.</summary>
    public void AddBlock(ArraySegment<EdgeRow> block)
    {
        Blocks.Add(block);
        Count += block.Count;
    }

    public void RemoveWhere(Func<EdgeRow, bool> unwanted)
    {
        for (int index = 0; index < Blocks.Count; index++)
        {
            var block = Blocks[index];
            int kept = 0;
            foreach (var row in block.AsSpan())
            {
                if (!unwanted(row))
                {
                    block[kept++] = row;
                }
            }

            Count -= block.Count - kept;
            Blocks[index] = block[..kept];
        }
    }
}

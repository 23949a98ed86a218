using System.Globalization;

namespace FairCut.Proofs;

/// <summary>Writes the lines of a certificate: a keyword, then whole numbers. A node is written as one of its vertices.</summary>
internal sealed class ProofWriter(TextWriter text, Func<int, int> vertexOf)
{
    /// <summary>A writer for a graph whose nodes stand for nodes of this one's.</summary>
    public ProofWriter Through(Func<int, int> outerNodeOf) => new(text, node => vertexOf(outerNodeOf(node)));

    /// <summary>A writer for a graph whose nodes are the vertices.</summary>
    public ProofWriter ByVertex() => new(text, vertex => vertex);

    public void Line(string keyword, params ReadOnlySpan<long> numbers)
    {
        Start(keyword);
        foreach (long number in numbers)
        {
            Number(number);
        }

        End();
    }

    public ProofWriter Start(string keyword)
    {
        text.Write(keyword);
        return this;
    }

    public ProofWriter Number(long value)
    {
        Span<char> digits = stackalloc char[21];
        digits[0] = ' ';
        value.TryFormat(digits[1..], out int length, default, CultureInfo.InvariantCulture);
        text.Write(digits[..(length + 1)]);
        return this;
    }

    /// <summary>Vertices count from 1, so that a mark can be a minus sign.</summary>
    public ProofWriter Node(int node, bool isMarked = false) => Number(isMarked ? -1L - vertexOf(node) : 1L + vertexOf(node));

    public ProofWriter Nodes(IEnumerable<int> nodes) => nodes.Aggregate(this, (writer, node) => writer.Node(node));

    public void End() => text.Write('\n');
}

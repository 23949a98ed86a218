using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using FairCut.Graphs.Loading;
using FairCut.Support;

namespace FairCut.Formats.Drafting;

/// <summary>Numbers ids in order of first appearance. Ids are text, but one that is a plain number needs no string or hash.</summary>
internal sealed class IdTable : IIndexedIds<string>
{
    private const int DirectLimit = 1 << 24;

    // For each vertex, its id's value or ~i for the i-th text.
    private readonly List<int> ids = [];
    private readonly List<string> texts = [];
    private readonly Dictionary<string, int> vertexOfText = new(StringComparer.Ordinal);
    private Dictionary<int, int>? vertexOfLarge;

    // The vertex + 1 of each small value.
    private int[] direct = [];
    private char[] decoded = new char[256];

    public int Count => ids.Count;

    public string this[int vertex] => ids[vertex] >= 0 ? ids[vertex].ToString(CultureInfo.InvariantCulture) : texts[~ids[vertex]];

    /// <summary>Whether the id is how its own value is printed: 7 is, but 007 and +7 are not.</summary>
    /// <typeparam name="T">Bytes or characters.</typeparam>
    public static bool IsPlainNumber<T>(ReadOnlySpan<T> id, out int value)
        where T : IBinaryInteger<T>
    {
        value = 0;
        if (id.Length is 0 or > 9 || (int.CreateTruncating(id[0]) == '0' && id.Length > 1))
        {
            return false;
        }

        foreach (var symbol in id)
        {
            int digit = int.CreateTruncating(symbol) - '0';
            if ((uint)digit > 9)
            {
                return false;
            }

            value = value * 10 + digit;
        }

        return true;
    }

    /// <summary>Starts loading the vertex of a value that is about to be looked up.</summary>
    public void Fetch(int value) => Cache.Fetch(direct, value);

    public int VertexOf(int value)
    {
        if ((uint)value < (uint)direct.Length && direct[value] > 0)
        {
            return direct[value] - 1;
        }

        if (value >= direct.Length && value < DirectLimit)
        {
            direct = Support.Arrays.Padded(direct, direct.Length, Math.Min(DirectLimit, 2 * value + 16), Workers.Single);
        }

        ref int slot = ref value < DirectLimit
            ? ref direct[value]
            : ref CollectionsMarshal.GetValueRefOrAddDefault(vertexOfLarge ??= [], value, out _);
        if (slot == 0)
        {
            ids.Add(value);
            slot = ids.Count;
        }

        return slot - 1;
    }

    public int VertexOf(string id) => IsPlainNumber(id.AsSpan(), out int value) ? VertexOf(value) : VertexOfText(id);

    public int VertexOf(ReadOnlySpan<byte> id)
    {
        if (IsPlainNumber(id, out int value))
        {
            return VertexOf(value);
        }

        if (decoded.Length < id.Length)
        {
            decoded = new char[2 * id.Length];
        }

        return VertexOfText(decoded.AsSpan(0, Encoding.UTF8.GetChars(id, decoded)));
    }

    /// <summary>The value of a vertex's id, if that is a plain number.</summary>
    public int? NumberOf(int vertex) => ids[vertex] >= 0 ? ids[vertex] : null;

    public bool Contains(string id) => Find(id) >= 0;

    public int Find(string id) => IsPlainNumber(id.AsSpan(), out int value) ? Find(value) : vertexOfText.GetValueOrDefault(id, -1);

    public int Find(int value) => (value < direct.Length ? direct[value] : vertexOfLarge?.GetValueOrDefault(value) ?? 0) - 1;

    public SuspectIds Suspects() => new(texts, Contains);

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(vertex => this[vertex]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int VertexOfText(ReadOnlySpan<char> id)
    {
        if (!vertexOfText.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out int vertex))
        {
            ids.Add(~texts.Count);
            texts.Add(id.ToString());
            vertexOfText.Add(texts[^1], vertex = ids.Count - 1);
        }

        return vertex;
    }
}

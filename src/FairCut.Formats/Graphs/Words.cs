using System.Globalization;
using FairCut.Formats.Bytes;

namespace FairCut.Formats.Graphs;

/// <summary>One line of a format that is made of blank-separated words and numbers its vertices from 1.</summary>
internal sealed class Words(Input input, long line, string text)
{
    private readonly string[] words = Split(text);

    public long Line => line;

    public string Text => text;

    public int Count => words.Length;

    /// <summary>Words past the last are empty.</summary>
    public string this[int index] => index < words.Length ? words[index] : "";

    public static string[] Split(string text) => text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The lines that do not start with the comment mark, blank ones too.</summary>
    public static IEnumerable<Words> Read(Input input, char commentMark) =>
        input.Lines().Where(line => !line.Text.StartsWith(commentMark)).Select(line => new Words(input, line.Number, line.Text));

    public InputException Fault(string cause) => input.Fault(line, cause);

    public long Whole(int index, string what) => long.TryParse(this[index], NumberStyles.None, CultureInfo.InvariantCulture, out long value)
        ? value
        : throw Fault(index < Count ? $"{what} should be a whole number, not {Input.Show(this[index])}" : $"{what} is missing");

    public int VertexCount(int index) => Whole(index, "the number of vertices") is <= Limits.DeclaredVertices and var count
        ? (int)count
        : throw Fault($"it declares {this[index]} vertices, and the limit is {Limits.DeclaredVertices}");

    /// <summary>A vertex's position from 0.</summary>
    public int Vertex(int index, int count) => Whole(index, "a vertex") is >= 1 and var number && number <= count
        ? (int)number - 1
        : throw Fault($"vertex {this[index]} is not between 1 and {count}");

    /// <summary>Checks a count that this header line declared, which is how a file that was cut short is noticed.</summary>
    public void Confirm(long declared, long found, string what)
    {
        if (declared != found)
        {
            throw Fault($"the header calls for {declared} {what}, but the file has {found}");
        }
    }
}

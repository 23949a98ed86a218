using System.Globalization;
using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;

namespace FairCut.Formats.Graphs;

/// <summary>
/// A format that the start of a file gives away. Its reader checks all the rest, and refuses what does not bear it out.
/// </summary>
internal sealed record MarkedFormat(GraphFormat Format, Func<FileStart, bool> Recognises, Action<GraphDraft> Read);

/// <summary>The first lines of a file, as its format is told from them.</summary>
internal sealed class FileStart
{
    private const int MostLines = 2000, MostContent = 8;

    public FileStart(Input input)
    {
        Input = input;
        Lines = input.XmlRoot is null ? [.. input.HeadLines().Where(line => line.Length > 0).Take(MostLines)] : [];
        Content = [.. Lines.Where(line => line[0] is not ('%' or '#')).Take(MostContent).Select(Words.Split)];
    }

    public Input Input { get; }

    /// <summary>Those that are not blank, trimmed.</summary>
    public List<string> Lines { get; }

    /// <summary>The words of the first few that are no comments.</summary>
    public List<string[]> Content { get; }

    /// <summary>That of the file's name, in lower case and before any .gz.</summary>
    public string Extension =>
        Path.GetExtension(Input.Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? Input.Name[..^3]
            : Input.Name).ToLowerInvariant();

    /// <summary>The number that a word is, or -1.</summary>
    public static int Whole(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;
}

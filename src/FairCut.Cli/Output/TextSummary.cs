using FairCut.Cli.Arguments;
using Spectre.Console;

namespace FairCut.Cli.Output;

/// <summary>The summary for a person. It is plain text, the same on a screen and in a file.</summary>
internal static class TextSummary
{
    private const int Width = 79;

    public static void Write(Stream stream, Outcome outcome, double seconds)
    {
        using var text = Terminal.WriterOn(stream);
        foreach (string line in InputLines(outcome))
        {
            text.WriteLine(Terminal.Printable(line));
        }

        text.WriteLine();
        if (outcome.Frontier is { } frontier)
        {
            WriteFrontier(text, frontier);
        }
        else
        {
            WriteFigures(text, outcome);
        }

        foreach (string line in outcome.Stages?.Lines() ?? [])
        {
            text.WriteLine($"  {line}");
        }

        text.WriteLine();
        text.WriteLine($"{(outcome.Frontier is null ? "" : "Point 1: ")}{Verdict.Headline(outcome)} ({seconds:F2} s).");
        Verdict.Sentences(outcome).ForEach(sentence => WriteWrapped(text, Terminal.Printable(sentence)));
    }

    private static List<string> InputLines(Outcome outcome)
    {
        var (graph, input) = (outcome.File.Graph, outcome.File.Graph.Input);
        string merged = input.Duplicates switch { DuplicateRule.Mean => "averaged", DuplicateRule.Max => "merged", _ => "summed" };
        List<string> lines =
        [
            $"{outcome.GraphName} ({ReadingFlags.NameOf(outcome.File.Format)}): {graph.VertexCount} vertices, {graph.EdgeCount} edges",
            $"  {input.Rows} rows, direction ignored: {input.Repeats} repeats of a pair {merged}, {input.Loops} loops dropped",
        ];
        foreach (string note in outcome.File.Notes)
        {
            lines.Add($"  {note}");
        }

        if (graph.MissingWeight != 0)
        {
            lines.Add($"  every unlisted pair weighs {graph.MissingWeight}");
        }

        if (input.Rounded)
        {
            lines.Add($"  weights were rounded to multiples of {graph.Resolution}; all figures are exact for the rounded weights");
        }

        return lines;
    }

    private static void WriteFigures(TextWriter text, Outcome outcome)
    {
        var clustering = outcome.Clustering;
        int width = $"{clustering.Total}{(outcome.Accuracy is null ? "" : "0000")}".Length + 2;
        void Row(string name, object value, string meaning) => text.WriteLine($"  {name,-12}{$"{value}".PadRight(width)} {meaning}".TrimEnd());

        Row("clusters", clustering.Count, "");
        Row("worst", clustering.Worst, "costliest cluster: positive weight cut + negative inside");
        if (outcome.Solution?.LowerBound is { } bound)
        {
            Row("lower bound", bound, "proved: no worst cluster can cost less");
        }

        Row("total", clustering.Total, "all positive weight cut + negative inside, each edge once");
        if (outcome.Accuracy is { } accuracy)
        {
            Row("precision", $"{accuracy.Precision:F4}", "the share of joined pairs that are true");
            Row("recall", $"{accuracy.Recall:F4}", "the share of true pairs that are joined");
            Row("f1", $"{accuracy.F1:F4}", "their harmonic mean");
        }

        if (outcome is { Solution: { MinSum: { } minSum, LowerBound: not null } })
        {
            text.WriteLine($"  for comparison, a min-sum clustering has worst {minSum.Worst} and total {minSum.Total}");
        }
    }

    private static void WriteFrontier(TextWriter text, IReadOnlyList<Clustering> frontier)
    {
        var table = new Table().Border(TableBorder.None);
        foreach (string title in (string[])["point", "worst", "total", "clusters", "worst / least", "total / least"])
        {
            table.AddColumn(new TableColumn(title).RightAligned().PadLeft(2));
        }

        static string Ratio(decimal value, decimal least) => least == 0 ? "-" : $"{value / least:F2}";
        foreach (var (index, point) in frontier.Index())
        {
            table.AddRow($"{index + 1}", $"{point.Worst}", $"{point.Total}", $"{point.Count}", Ratio(point.Worst, frontier[0].Worst), Ratio(point.Total, frontier[^1].Total));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(text), Ansi = AnsiSupport.No, Enrichment = { UseDefaultEnrichers = false } });
        console.Profile.Width = 3 * Width;
        console.Write(table);
        text.WriteLine("  worst is the costliest cluster, and total is all disagreement\n  with -o FOLDER, the labels of point N are in FOLDER/point-N.csv");
    }

    private static void WriteWrapped(TextWriter text, string sentence)
    {
        for (int end; sentence.Length > Width && (end = sentence.LastIndexOf(' ', Width)) > 0; sentence = sentence[(end + 1)..])
        {
            text.WriteLine(sentence[..end]);
        }

        text.WriteLine(sentence);
    }
}

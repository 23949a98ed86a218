using System.CommandLine;
using System.Text;
using FairCut.Formats;
using FairCut.Reports;

namespace FairCut.Cli.Arguments;

/// <summary>The options that say how to read a graph, which every command has.</summary>
internal sealed class ReadingFlags(Command command)
{
    private const string FormatNames = Words.Formats;
    private const string EdgeListNames = "csv|tsv|snap|konect|splink|parquet|xlsx|json";

    private readonly Option<string> format = command.Text("--format", "NAME", $"The graph's format, if it cannot be told from the content: {FormatNames.Replace("|", ", ", StringComparison.Ordinal)}.");
    private readonly Option<string> columns = command.Text("--columns", "A,B,W", "The columns of the two ends and the weight, by name or position from 1. Leave out W for no weights.");
    private readonly Option<string> vertices = command.Text("--vertices", "FILE", "More vertices, such as those without an edge. A column 'source' gives each one's source.");
    private readonly Option<string> duplicates = command.Choice("--duplicates", "sum|mean|max|error", "How rows for one pair are merged. By default weights are summed and scores averaged.");
    private readonly Option<string> threshold = command.Text("--threshold", "T", "The third column is a similarity, and the weight is that less T.");
    private readonly Option<string> matchWeight = command.Text("--match-weight", "W", "The threshold as a Splink match weight, which is log2 odds.");
    private readonly Option<bool> probabilities = command.Switch("--probabilities", "The third column is a probability, and the weight is its log2 odds less those of T (0.5).");
    private readonly Option<string> missing = command.Text("--missing", "SCORE", "The score of every pair that is not listed; -1 suits a graph without signs. By default they are neutral.");
    private readonly Option<string> separator = command.Text("--separator", "CHAR", "What separates cells: one character, 'tab' or 'space'.");
    private readonly Option<string> decimalMark = command.Choice("--decimal", "point|comma", "The decimal mark of the weights.");
    private readonly Option<string> header = command.Choice("--header", "no|yes", "Whether the table has a header.");
    private readonly Option<string> encoding = command.Text("--encoding", "NAME", "The code page of text that is not Unicode, such as windows-1251.");
    private readonly Option<string> sheet = command.Text("--sheet", "NAME", "The sheet of a workbook.");

    /// <summary>The options that were given, as they were typed.</summary>
    public IEnumerable<string> Given(ParseResult parsed) =>
        parsed.Typed(format, columns, vertices, duplicates, threshold, matchWeight, probabilities, missing, separator, decimalMark, header, encoding, sheet);

    /// <summary>Reads no file, so a mistake in the options is reported first.</summary>
    public ReadOptions Read(ParseResult parsed) => new()
    {
        Format = parsed.GetValue(format) is { } name ? FormatNamed(name.ToLowerInvariant()) : null,
        Columns = parsed.Columns(columns, most: 3),
        VerticesPath = parsed.GetValue(vertices),
        Duplicates = (DuplicateRule?)parsed.Chosen(duplicates),
        Threshold = parsed.Number(threshold, mayBeNegative: true) is var neutral && parsed.Has(probabilities) && neutral is <= 0 or >= 1
            ? throw CommandException.Usage("with --probabilities, --threshold must be between 0 and 1")
            : neutral,
        MatchWeight = parsed.Has(threshold) && parsed.Has(matchWeight)
            ? throw CommandException.Usage("--match-weight cannot be used with --threshold")
            : parsed.Number(matchWeight, mayBeNegative: true),
        Probabilities = parsed.Has(probabilities),
        Missing = parsed.Number(missing, mayBeNegative: true),
        Separator = parsed.GetValue(separator) switch
        {
            null => null,
            "tab" or "\\t" => '\t',
            "space" => ' ',
            [<= '~' and not ('"' or '\r' or '\n') and var character] => character,
            var other => throw Flags.Bad(separator, other, "one character, 'tab' or 'space'"),
        },
        DecimalMark = parsed.Chosen(decimalMark) is { } mark ? ".,"[mark] : null,
        HasHeader = parsed.Chosen(header) is { } answer ? answer == 1 : null,
        Encoding = parsed.GetValue(encoding) is { } page ? EncodingNamed(page) : null,
        Sheet = parsed.GetValue(sheet),
    };

    private GraphFormat FormatNamed(string name) =>
        Array.IndexOf(FormatNames.Split('|'), name) is >= 0 and var position ? (GraphFormat)position
        : EdgeListNames.Split('|').Contains(name) ? GraphFormat.EdgeList
        : throw Flags.Bad(format, name, $"one of {FormatNames.Replace("|", ", ", StringComparison.Ordinal)}");

    private Encoding EncodingNamed(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name.Replace("cp", "", StringComparison.OrdinalIgnoreCase), out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw Flags.Bad(encoding, name, "the name of a code page, such as windows-1252");
        }
    }
}

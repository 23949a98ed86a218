using System.Globalization;
using System.Text;
using System.Text.Json;
using FairCut.Formats;
using FairCut.Relaxations;
using FairCut.Reports;

namespace FairCut.Native;

/// <summary>The keys and arrays of a request, translated to the library's options. Keys are the flags' names with underscores.</summary>
internal sealed class Arguments(JsonElement json, Dictionary<string, Array> arrays)
{
    private const decimal LongestSeconds = 1e8m;

    public GraphFile File => Held<GraphFile>("graph");

    public T Held<T>(string key)
        where T : class => Handles.Find<T>((long)(Number(key) ?? 0)) ?? throw new ArgumentException($"{key} is no live handle");

    public string? Text(string key) => Find(key) is not { } value ? null : value.ValueKind == JsonValueKind.String ? value.GetString() : throw Bad(key, "text");

    public bool Flag(string key) => Find(key)?.ValueKind switch
    {
        null or JsonValueKind.False => false,
        JsonValueKind.True => true,
        _ => throw Bad(key, "true or false"),
    };

    public decimal? Number(string key) => Find(key) is { } value ? NumberIn(value, key) : null;

    public int? Whole(string key, int least) => Number(key) is not { } number ? null
        : decimal.IsInteger(number) && number >= least && number <= int.MaxValue ? (int)number
        : throw Bad(key, $"a whole number from {least} to {int.MaxValue}");

    public decimal[] Numbers(string key) => [.. Items(key).Select(item => NumberIn(item, key))];

    public string[]? TextList(string key) => Find(key) is null ? null : [.. Items(key).Select(item => item.ToString())];

    public int? Choice(string key, string words) => Text(key) is not { } word ? null
        : Array.IndexOf(words.Split('|'), word) is >= 0 and var position ? position
        : throw Bad(key, $"one of {words.Replace("|", ", ", StringComparison.Ordinal)}");

    public Array? Any(string name) => arrays.GetValueOrDefault(name);

    public T[]? Typed<T>(string name) => Any(name) is not { } array ? null : array as T[] ?? throw new ArgumentException($"the array {name} has the wrong type");

    /// <summary>Texts travel as UTF-8 with a zero byte after each.</summary>
    public string[]? Texts(string name) => Typed<byte>(name) is { } bytes ? Encoding.UTF8.GetString(bytes).Split('\0')[..^1] : null;

    public ReadOptions Reading() => new()
    {
        Format = (GraphFormat?)Choice("format", Words.Formats),
        Columns = TextList("columns"),
        Separator = Text("separator") switch { null => null, "tab" => '\t', "space" => ' ', [var only] => only, _ => throw Bad("separator", "one character") },
        DecimalMark = Choice("decimal", "point|comma") is { } mark ? ".,"[mark] : null,
        HasHeader = Find("header") is null ? null : Flag("header"),
        Encoding = Text("encoding") is { } name ? CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name) : null,
        Sheet = Text("sheet"),
        VerticesPath = Text("vertices_path"),
        Vertices = [.. (Texts("vertices") ?? []).Select(id => new VertexEntry(id))],
        Duplicates = (DuplicateRule?)Choice("duplicates", "sum|mean|max|error"),
        Threshold = Number("threshold"),
        MatchWeight = Number("match_weight"),
        Probabilities = Flag("probabilities"),
        Missing = Number("missing"),
        KeepsScores = Flag("keeps_scores"),
        Threads = Whole("threads", least: 1),
    };

    public Request Request()
    {
        int? method = Choice("method", "exact|approx|sdp|lp");
        bool isFewest = Find("parts") is { ValueKind: JsonValueKind.String } parts && parts.ValueEquals("min");
        return new Request
        {
            Options = new SolveOptions
            {
                Objective = (Objective)(Choice("objective", Words.Objectives) ?? 0),
                Method = method == 1 ? Method.Approx : Method.Exact,
                Effort = Effort.Fast + (Choice("effort", "fast|default|high") ?? 1),
                MaxCost = NotNegative("max_cost"),
                SlackPercent = NotNegative("slack"),
                TimeLimit = NotNegative("time_limit") is { } seconds ? TimeSpan.FromSeconds((double)Math.Min(seconds, LongestSeconds)) : null,
                Seed = Whole("seed", least: int.MinValue) ?? 0,
                Threads = Whole("threads", least: 1),
                InitialLabels = Typed<int>("initial"),
                Steady = Flag("keep_ids"),
                Certify = Flag("certify"),
                Constraints = new Constraints
                {
                    MustLink = Pairs("must_link") ?? [],
                    CannotLink = Pairs("cannot_link") ?? [],
                    MaxSize = Whole("max_size", least: 1),
                    Sources = Typed<int>("sources"),
                },
            },
            Pairs = Pairs("pairs"),
            Terminals = Typed<int>("terminals"),
            Parts = isFewest ? null : Whole("parts", least: 1),
            FewestParts = isFewest,
            Relaxation = method switch { 2 => Relaxation.Sdp, 3 => Relaxation.Lp, _ => null },
            Minor = Whole("minor", least: 1),
            Refine = Flag("refine"),
        };
    }

    private static ArgumentException Bad(string key, string wanted) => new($"{key} takes {wanted}");

    // Text is taken too, since few JSON writers keep every digit of a decimal.
    private static decimal NumberIn(JsonElement value, string key) =>
        decimal.TryParse(value.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : throw Bad(key, "a number of ordinary size");

    private JsonElement? Find(string key) => json.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private JsonElement.ArrayEnumerator Items(string key) => Find(key) is { ValueKind: JsonValueKind.Array } list ? list.EnumerateArray() : throw Bad(key, "a list");

    private decimal? NotNegative(string key) => Number(key) is < 0 ? throw Bad(key, "a number that is not negative") : Number(key);

    private (int, int)[]? Pairs(string name) => Typed<int>(name)?.Chunk(2).Select(pair => (pair[0], pair[^1])).ToArray();
}

using FairCut.Loading;
using FairCut.Options;
using FairCut.Support;

namespace FairCut.Formats.Drafting;

/// <summary>Weighted rows between numbered vertices: the last form that every input takes before it is a graph.</summary>
internal sealed record ScoredRows(EdgeRows Rows, IReadOnlyList<string> Ids, Scoring Scoring)
{
    /// <summary>False if the input lists pairs and nothing more. Each then weighs 1, however often it is listed.</summary>
    public bool HasWeights { get; init; } = true;

    /// <summary>The weight of unlisted pairs that the format implies.</summary>
    public ExactNumber ImpliedMissing { get; init; }

    public IReadOnlyDictionary<string, int>? Aliases { get; init; }

    public DuplicateRule RuleFor(ReadOptions options) =>
        options.Duplicates ?? (!HasWeights ? DuplicateRule.Max : Scoring.Kind == ScoreKind.Weight ? DuplicateRule.Sum : DuplicateRule.Mean);

    public ExactNumber MissingFor(ReadOptions options) => options.Missing is { } score ? Scoring.WeighMissing(score) : ImpliedMissing;

    public SignedGraph<string> Build(ReadOptions options)
    {
        if (Scoring.Kind != ScoreKind.Weight && !HasWeights)
        {
            throw new InvalidDataException($"{Opt.Threshold} and {Opt.Probabilities} need a score for each pair, and it has none");
        }

        var parts = GraphAssembler.Assemble(
            Rows, Ids.Count, v => Ids[v], RuleFor(options), MissingFor(options), new Workers(options.Threads), options.Scale);
        var graph = new SignedGraph<string>(options.Signs ? parts.WithSigns() : parts, Ids, StringComparer.Ordinal) { Aliases = Aliases };
        return options is { Quality: null, Resolution: null }
            ? graph
            : graph.ForCommunities(options.Quality ?? Quality.Modularity, options.Resolution ?? 1);
    }

    /// <summary>The same scores under the threshold of other options.</summary>
    public ScoredRows Under(ReadOptions options)
    {
        if (options is { Threshold: null, MatchWeight: null })
        {
            return this;
        }

        var scoring = Scoring.For(options, Scoring.Kind == ScoreKind.Weight ? ScoreKind.Similarity : Scoring.Kind);
        var loss = Scoring.LossUnder(scoring);
        var shifted = new EdgeRows();
        Rows.Blocks.ForEach(block => shifted.AddBlock(block.Count));
        new Workers(options.Threads).For(Rows.Blocks.Count, (index, _) =>
        {
            var from = Rows.Blocks[index];
            var to = shifted.Blocks[index];
            for (int row = 0; row < from.Count; row++)
            {
                to[row] = new EdgeRow(from[row].A, from[row].B, from[row].Weight - loss);
            }
        });
        return this with { Rows = shifted, Scoring = scoring };
    }
}

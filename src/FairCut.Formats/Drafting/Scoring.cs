using System.Text;
using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;
using FairCut.Graphs.Loading;
using FairCut.Options;

namespace FairCut.Formats.Drafting;

internal enum ScoreKind
{
    /// <summary>The number is the weight.</summary>
    Weight,

    Similarity,
    Distance,
    Probability,

    /// <summary>The number is log2 odds, while the threshold and the score of unlisted pairs are probabilities.</summary>
    LogOdds,
}

/// <summary>Turns the numbers in a file into weights.</summary>
internal sealed class Scoring
{
    /// <summary>Probabilities are kept this far from 0 and 1, so certainty weighs about 40 and not infinity.</summary>
    private const double Clamp = 1e-12;

    /// <summary>What log odds of infinity become: more than any finite ones that a double's range of odds can give.</summary>
    public const long InfiniteLogOdds = 1024;

    private const int LogOddsDecimals = 6;

    private readonly ExactNumber neutral;

    private Scoring(ScoreKind kind, ExactNumber neutral) => (Kind, this.neutral) = (kind, neutral);

    public ScoreKind Kind { get; }

    public bool IsOdds => Kind is ScoreKind.Probability or ScoreKind.LogOdds;

    /// <summary>What every weight loses when another threshold takes the place of this one.</summary>
    public ExactNumber LossUnder(Scoring other) =>
        Kind == ScoreKind.Distance ? neutral - other.neutral : other.neutral - neutral;

    /// <summary>By the options and, where they leave it open, by the name of the scores' column or attribute.</summary>
    public static Scoring For(ReadOptions options, string? name) =>
        For(options, KindNamed(options, name ?? "") ?? options switch
        {
            { Distances: true } => ScoreKind.Distance,
            { Probabilities: true } => ScoreKind.Probability,
            { MatchWeight: not null } => ScoreKind.LogOdds,
            { Threshold: not null } => ScoreKind.Similarity,
            _ => ScoreKind.Weight,
        });

    public static Scoring For(ReadOptions options, ScoreKind kind)
    {
        if (options.Distances && kind != ScoreKind.Distance)
        {
            throw new InvalidDataException($"its scores are Splink's, which do not go with {Opt.Distances}");
        }

        if (options.MatchWeight is { } matchWeight)
        {
            return new Scoring(kind, Checked(matchWeight, Opt.MatchWeight));
        }

        if (kind is ScoreKind.Weight or ScoreKind.Similarity or ScoreKind.Distance)
        {
            return new Scoring(kind, Checked(options.Threshold ?? 0, Opt.Threshold));
        }

        return options.Threshold is <= 0 or >= 1
            ? throw new InvalidDataException($"its scores are probabilities, so {Opt.Threshold} must be between 0 and 1")
            : new Scoring(kind, LogOdds((double)(options.Threshold ?? 0.5m)));
    }

    /// <summary>The weight that a cell stands for. Returns what is wrong with the cell, or null.</summary>
    public string? TryWeigh(ReadOnlySpan<byte> cell, NumberStyle style, out ExactNumber weight) =>
        style.TryParse(cell, out weight) || (Kind == ScoreKind.LogOdds && IsInfinite(cell, out weight))
            ? TryWeigh(ref weight)
            : style.Explain(Encoding.UTF8.GetString(cell));

    /// <summary>The score that a weight came from. Log odds are given as a probability.</summary>
    public double ScoreOf(decimal weight) => ScoreOf((double)weight);

    public double ScoreOf(double weight)
    {
        double score = neutral.ToDouble() + (Kind == ScoreKind.Distance ? -weight : weight);
        return IsOdds ? 1 / (1 + Math.Pow(2, -score)) : score;
    }

    public ExactNumber WeighMissing(decimal score)
    {
        var weight = Checked(score, Opt.Missing);
        var scoring = Kind == ScoreKind.LogOdds ? new Scoring(ScoreKind.Probability, neutral) : this;
        return scoring.TryWeigh(ref weight) is { } fault ? throw new InvalidDataException($"{Opt.Missing}: {fault}") : weight;
    }

    // Null if the name does not tell, or the options have said otherwise.
    private static ScoreKind? KindNamed(ReadOptions options, string name)
    {
        if (options.Similarities)
        {
            return null;
        }

        if (ScoreNames.IsSplinks(name))
        {
            return ScoreNames.IsProbability(name) ? ScoreKind.Probability : ScoreKind.LogOdds;
        }

        if (options.Distances || options.Probabilities)
        {
            return null;
        }

        if (ScoreNames.IsDistance(name))
        {
            return options.Threshold is not null ? ScoreKind.Distance : throw new InvalidDataException(
                $"{Input.Show(name)} is named as a distance; give {Opt.Threshold}, the distance up to which a pair attracts, "
                + $"or {Opt.Similarities} if high values join");
        }

        // A threshold makes them similarities, and to communities, or beside a negative weight, they are weights.
        bool isLeftOpen = options is { Threshold: null, IsForCommunities: false, Missing: not < 0 };
        return isLeftOpen && ScoreNames.IsProbability(name) ? ScoreKind.Probability : null;
    }

    private static ExactNumber Checked(decimal value, Option option) =>
        Math.Abs((double)value) <= ExactNumber.MaxMagnitude
            ? ExactNumber.From(value)
            : throw new InvalidDataException($"{option} is larger than 1e18");

    private static ExactNumber LogOdds(double probability) =>
        ExactNumber.From(Math.Round(Math.Log2(Math.Max(probability, Clamp) / Math.Max(1 - probability, Clamp)), LogOddsDecimals));

    private static bool IsInfinite(ReadOnlySpan<byte> cell, out ExactNumber weight)
    {
        weight = new ExactNumber(cell is [(byte)'-', ..] ? -InfiniteLogOdds : InfiniteLogOdds, 0);
        return ColumnNames.Key(Encoding.UTF8.GetString(cell)) is "inf" or "infinity";
    }

    /// <summary>Turns a score into its weight. Returns what is wrong with it, or null.</summary>
    public string? TryWeigh(ref ExactNumber number)
    {
        if (number.IsTooLarge)
        {
            return "the weight is larger than 1e18; scale the weights down";
        }

        if (Kind == ScoreKind.Probability)
        {
            double probability = number.ToDouble();
            if (probability is < 0 or > 1)
            {
                return $"the probability {Input.Show(FormattableString.Invariant($"{probability}"))} is not between 0 and 1; "
                    + $"scores on another scale take {Opt.Similarities} and {Opt.Threshold}";
            }

            number = LogOdds(probability);
        }
        else if (Kind == ScoreKind.LogOdds)
        {
            number = ExactNumber.From(Math.Round(number.ToDouble(), LogOddsDecimals));
        }

        if (Kind == ScoreKind.Distance)
        {
            number = neutral - number;
        }
        else if (neutral.Mantissa != 0)
        {
            number -= neutral;
        }

        return null;
    }
}

using System.Globalization;
using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;

namespace FairCut.Formats.Layouts;

/// <summary>A column or an attribute of the edges, with some of its values.</summary>
internal sealed record Field(int Position, string Name, List<string> Cells)
{
    public bool HoldsNumbers => 2 * Cells.Count(NumberStyle.IsNumber) >= Math.Max(1, Cells.Count(cell => cell != ""));

    /// <summary>Whether it is 1 throughout, or one text. Then it tells no edge from another.</summary>
    public bool IsIdle =>
        Cells.Count > 0 && Cells.TrueForAll(cell => cell == Cells[0])
            && (Cells[0] is "1" or "1.0" || !NumberStyle.IsNumber(Cells[0]));

    /// <summary>Whether it has a sign or a fraction, which counts, codes and times do not.</summary>
    public bool LooksMeasured => Cells.Exists(cell => cell is "+" || NumberStyle.IsOddAsId(cell)) && !HoldsTimes;

    /// <summary>
    /// Years, or numbers that are large and yet close together, as Unix times and dates such as 20190131 are.
    /// </summary>
    public bool HoldsTimes
    {
        get
        {
            double least = double.MaxValue, most = 0;
            foreach (string cell in Cells.Where(cell => cell != ""))
            {
                double value = double.TryParse(cell, CultureInfo.InvariantCulture, out double number) ? number : 0;
                (least, most) = (Math.Min(least, value), Math.Max(most, value));
            }

            bool areYears = least >= 1800 && most <= 2100 && !Cells.Exists(NumberStyle.IsFraction);
            return most > 0 && (areYears || (least >= 1e7 && most < Math.Min(4 * least, 4e18)));
        }
    }

    public static Field In(List<Row> rows, int column, string name = "") =>
        new(column, name, rows.ConvertAll(row => row[column]));
}

/// <summary>
/// Which of the fields beside an edge's ends is its weight. Being a number is not enough: it takes a name, a sign or a
/// fraction.
/// </summary>
/// <param name="Weight">Null if the edges have none, or if there is a doubt.</param>
/// <param name="Doubt">Why it cannot be told. The caller adds the option that settles it.</param>
internal sealed record WeightChoice(Field? Weight, string? Doubt = null)
{
    /// <summary>
    /// The fields that were passed over for being alike on every edge. Whoever saw only some edges must check the rest.
    /// </summary>
    public List<Field> Idle { get; private init; } = [];

    /// <param name="fields">One that holds text counts as a sign in words, so leave out any that is known to be
    /// none.</param>
    /// <param name="options">They may say that there are scores.</param>
    public static WeightChoice Among(List<Field> fields, ReadOptions options)
    {
        var named = fields.FindAll(field => ScoreNames.IsWeight(field.Name));
        if (named.Count > 0)
        {
            // Gephi adds a weight of 1 to every edge beside the real one.
            var varying = named.FindAll(field => !field.IsIdle);
            var chosen = varying.FirstOrDefault(named[0]);
            return varying.Count > 1 ? Unclear(varying)
                : new WeightChoice(chosen) { Idle = named.FindAll(field => field != chosen) };
        }

        var others = fields.FindAll(field => !ColumnNames.IsBookkeeping(field.Name) && !ColumnNames.IsKey(field.Name));
        var numbers = others.FindAll(field => field.HoldsNumbers && (!field.IsIdle || options.ExpectsScores));
        if (numbers.Count > 1 && !options.Distances
            && !numbers.TrueForAll(field => ScoreNames.IsSignificance(field.Name)))
        {
            numbers.RemoveAll(field => ScoreNames.IsSignificance(field.Name));
        }

        if (numbers.Count > 0)
        {
            return numbers is [var only] ? Lone(only, options) : Unclear(numbers);
        }

        return others.Find(field => !field.IsIdle && field.Cells.Count > 0) is { } words
            ? new WeightChoice(null,
                $"{Input.Show(words.Name)} holds text such as {Input.Show(words.Cells[0])}, which may stand for signs")
            : new WeightChoice(Weight: null) { Idle = others };
    }

    private static WeightChoice Unclear(List<Field> fields) =>
        new(null, $"it is not clear which of {Input.ShowAll(fields.Select(field => field.Name))} is the weight");

    private static WeightChoice Lone(Field field, ReadOptions options)
    {
        string name = Input.Show(field.Name);
        if (ScoreNames.IsSignificance(field.Name) && !options.Distances)
        {
            return new WeightChoice(null, $"{name} is named as a p-value, which is smallest for the strongest links");
        }

        bool isLikely = options.ExpectsScores || field.LooksMeasured || ColumnNames.IsMadeUp(field.Name);
        return ScoreNames.SuggestsWeight(field.Name) ? new WeightChoice(field)
            : field.HoldsTimes ? new WeightChoice(null, $"{name} seems to hold years or times, and no weights")
            : isLikely ? new WeightChoice(field)
            : new WeightChoice(null, $"nothing shows whether the whole numbers in {name} are weights");
    }
}

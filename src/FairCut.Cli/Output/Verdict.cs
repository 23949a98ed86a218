namespace FairCut.Cli.Output;

/// <summary>What is and is not proved, in sentences. The terminal and the report use the same ones.</summary>
internal static class Verdict
{
    /// <summary>A total this many times the min-sum one is worth pointing out.</summary>
    private const decimal HighPrice = 1.25m;

    public static string Headline(Outcome outcome) =>
        outcome.Solution is null ? "Scored as given"
        : outcome.IsOptimal ? "Proved optimal"
        : outcome.Options is { MaxCost: not null } or { SlackPercent: > 0 } ? "Within the cap"
        : "Not proved optimal";

    public static List<string> Sentences(Outcome outcome)
    {
        var sentences = new List<string>();
        if (outcome.Solution is not { } solution)
        {
            return sentences;
        }

        sentences.Add(Proof(outcome, solution));
        if (outcome.Parts is { WasSought: true } parts)
        {
            sentences.Add(parts.IsFewest
                ? $"The fewest parts that separate the pairs are {parts.Count}, proved."
                : $"The fewest parts found to separate the pairs are {parts.Count}; fewer are not ruled out.");
        }

        if (solution.StopReason != StopReason.Finished)
        {
            sentences.Add(solution.StopReason switch
            {
                StopReason.WorkLimit => $"The proof stopped at the bound on work{(outcome.Options.Effort == Effort.High ? "" : "; --effort high goes further")}.",
                StopReason.TimeLimit => "The time limit cut the work short, so this is the best clustering so far.",
                _ => "The run was interrupted, so this is the best clustering so far.",
            });
        }

        if (outcome.Frontier is null && solution.MinSum is { Total: > 0 } minSum && outcome.Clustering.Total >= HighPrice * minSum.Total)
        {
            sentences.Add($"Fairness has a price here: the total is {outcome.Clustering.Total / minSum.Total:0.##} times the min-sum clustering's. "
                + "--slack PERCENT trades some back, and 'faircut frontier' shows the choices.");
        }

        return sentences;
    }

    private static string Proof(Outcome outcome, Solution solution)
    {
        bool hasRules = outcome.Parts is not null || outcome.Options.Constraints is not { MustLink.Count: 0, CannotLink.Count: 0, MaxSize: null, Sources: null };
        string rivals = hasRules ? "no clustering that obeys the rules" : "no clustering";
        string? reason = outcome.Witness is { } id ? $"every cluster that holds vertex '{id}' costs at least {solution.LowerBound}" : null;
        return outcome.Clustering.Total == 0 ? "No edge is violated, so no clustering does better."
            : outcome.IsOptimal ? $"{char.ToUpperInvariant(rivals[0])}{rivals[1..]} does better: {reason ?? $"a complete search of the cuts into {outcome.Parts?.Count} parts shows it"}."
            : solution.LowerBound is { } bound ? $"The worst cost cannot be below {bound}{(reason is null ? "" : $": {reason}")}."
            : outcome.Stages is not null ? "The paper's pipeline proves no bound; --method exact does."
            : "The total comes from a heuristic, with no bound.";
    }
}

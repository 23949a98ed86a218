using System.CommandLine;
using FairCut.Relaxations;

namespace FairCut.Cli.Arguments;

/// <summary>The options of <c>solve</c> and <c>multicut</c> that choose the objective, the cap and the algorithm.</summary>
internal sealed class MethodFlags(Command command)
{
    private const string Methods = "exact|approx|sdp|lp";

    private readonly Option<string> objective = command.Choice("--objective", "min-max|min-sum|min-max-vertex", "Make the worst cluster as good as it can be (the default), or only the total.");
    private readonly Option<string> maxCost = command.Text("--max-cost", "X", "Let each cluster cost up to X, for a lower total.");
    private readonly Option<string> slack = command.Text("--slack", "PERCENT", "Let each cluster cost this much above the optimum, for a lower total.");
    private readonly Option<string> method = command.Choice("--method", Methods, "exact proves the optimum (the default); approx is within twice it; sdp and lp are the paper's, for small graphs.");
    private readonly Option<string> minor = command.Text("--minor", "R", "For lp: the graph has no K(R,R) minor. Planar graphs have none for 3.");
    private readonly Option<bool> refine = command.Switch("--refine", "For sdp and lp: lower the total afterwards.");

    public Option<bool> Verbose { get; } = command.Switch("--verbose", "Show the figures of each stage of sdp and lp.");

    public string NameOf(ParseResult parsed) => Methods.Split('|')[parsed.Chosen(method) ?? 0];

    public bool IsPaper(ParseResult parsed) => NameOf(parsed) is "sdp" or "lp";

    public SolveOptions Read(ParseResult parsed, SearchFlags search)
    {
        string chosen = $"--method {NameOf(parsed)}";
        parsed.Forbid(maxCost.Name, parsed.Has(maxCost) ? [slack] : []);
        parsed.Forbid(chosen, NameOf(parsed) switch { "lp" => [], "sdp" => [minor], _ => [minor, refine] });
        parsed.Whole(minor, least: 1);
        if (IsPaper(parsed))
        {
            RequirePlainMinMax(parsed, chosen);
            parsed.Forbid(chosen, search.BeyondMulticut);
        }

        return search.Read(parsed) with
        {
            Objective = (Objective)(parsed.Chosen(objective) ?? 0),
            Method = NameOf(parsed) == "approx" ? Method.Approx : Method.Exact,
            MaxCost = parsed.Number(maxCost, mayBeNegative: false),
            SlackPercent = parsed.Number(slack, mayBeNegative: false),
        };
    }

    public void RequirePlainMinMax(ParseResult parsed, string beside)
    {
        parsed.Forbid(beside, maxCost, slack);
        if (parsed.Chosen(objective) == (int)Objective.MinSum)
        {
            throw CommandException.Usage($"--objective min-sum cannot be used with {beside}");
        }
    }

    public PaperOptions ForPaper(ParseResult parsed, SolveOptions options) => new()
    {
        Relaxation = NameOf(parsed) == "lp" ? Relaxation.Lp : Relaxation.Sdp,
        Minor = parsed.Whole(minor, least: 1),
        Refine = parsed.Has(refine),
        Effort = options.Effort,
        TimeLimit = options.TimeLimit,
        Seed = options.Seed,
        Threads = options.Threads,
    };
}

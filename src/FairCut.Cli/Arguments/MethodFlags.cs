using System.CommandLine;
using FairCut.Relaxations;
using FairCut.Reports;

namespace FairCut.Cli.Arguments;

/// <summary>The options that choose the objective, the cap and the algorithm.</summary>
internal sealed class MethodFlags(Command command)
{
    public const string Guide = """
        --objective min-sum         natural groups: the least disagreement in all
        --objective min-max-vertex  natural groups in which no member is badly served
        --objective min-max         clusters that are each used or checked alone (the default)
        """;

    private readonly Option<string> objective = command.Choice("--objective", Words.Objectives, "Minimise the worst cluster (the default), the total, or the worst vertex.");
    private readonly Option<string> maxCost = command.Text("--max-cost", "X", "Let each cluster (or vertex, under min-max-vertex) cost up to X, for a lower total.");
    private readonly Option<string> slack = command.Text("--slack", "PERCENT", "Let each cost this much above the optimum, for a lower total.");
    private readonly Option<string> method = command.Choice("--method", "exact|approx|sdp|lp", "For min-max: approx is within twice the optimum; sdp and lp are the paper's, for small graphs.");
    private readonly Option<string> minor = command.Text("--minor", "R", "For lp: the graph has no K(R,R) minor. Planar graphs have none for 3.");
    private readonly Option<bool> refine = command.Switch("--refine", "For sdp and lp: lower the total afterwards.");

    public Option<bool> Verbose { get; } = command.Switch("--verbose", "Show the figures of each stage of sdp and lp.");

    public Request Read(ParseResult parsed, SolveOptions options) => new()
    {
        Options = options with
        {
            Objective = (Objective)(parsed.Chosen(objective) ?? 0),
            Method = parsed.Chosen(method) == 1 ? Method.Approx : Method.Exact,
            MaxCost = parsed.Number(maxCost, mayBeNegative: false),
            SlackPercent = parsed.Number(slack, mayBeNegative: false),
        },
        Relaxation = parsed.Chosen(method) switch { 2 => Relaxation.Sdp, 3 => Relaxation.Lp, _ => null },
        Minor = parsed.Whole(minor, least: 1),
        Refine = parsed.Has(refine),
    };
}

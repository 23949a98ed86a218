using FairCut.Options;
using FairCut.OrTools;
using FairCut.Paper;

namespace FairCut.Relaxations;

/// <summary>A whole question for <see cref="FullSolver"/>. The defaults ask what <see cref="Solver.Solve"/> does.</summary>
public sealed record Request
{
    /// <summary>The objective, the cap, the rules and the limits on work.</summary>
    public SolveOptions Options { get; init; } = new();

    /// <summary>Makes it a multicut: pairs to separate in a graph without negative weights.</summary>
    public IReadOnlyList<(int A, int B)>? Pairs { get; init; }

    /// <summary>Makes it a multiway cut: vertices that each get a part, with no other parts, in a graph without negative weights.</summary>
    public IReadOnlyList<int>? Terminals { get; init; }

    /// <summary>The most clusters allowed. They then need not be connected.</summary>
    public int? Parts { get; init; }

    /// <summary>Allows only the fewest clusters that the rules do.</summary>
    public bool FewestParts { get; init; }

    /// <summary>Runs the paper's pipeline with this relaxation, in place of <see cref="SolveOptions.Method"/>.</summary>
    public Relaxation? Relaxation { get; init; }

    /// <summary>See <see cref="PaperOptions.Minor"/>.</summary>
    public int? Minor { get; init; }

    /// <summary>See <see cref="PaperOptions.Refine"/>.</summary>
    public bool Refine { get; init; }

    /// <summary>As the command line has it: exact, approx, sdp or lp.</summary>
    public string MethodName => AsOptions().Method.ToString().ToLowerInvariant();

    /// <summary>Checks that the choices go together.</summary>
    /// <exception cref="RequestException">Two do not.</exception>
    public void Check()
    {
        try
        {
            AsOptions().Check();
        }
        catch (OptionException conflict)
        {
            throw new RequestException(conflict.Message);
        }
    }

    /// <summary>The same question as plain rules and a limit on clusters.</summary>
    /// <exception cref="InvalidGraphException">The graph, the pairs or the terminals do not suit a multicut.</exception>
    public Request AsRules(SignedGraph graph)
    {
        var rules = new SolveOptions { Constraints = Options.Constraints, Pairs = Pairs, Terminals = Terminals }
            .AsRules(graph).Constraints;
        return this with
        {
            Options = Options with { Constraints = rules with { Parts = Options.Constraints.Parts } },
            Parts = Terminals?.Count ?? Parts,
            Pairs = null,
            Terminals = null,
        };
    }

    internal SolveOptions AsOptions() => Options with
    {
        Constraints = Options.Constraints with
        {
            Parts = Parts ?? Options.Constraints.Parts,
            FewestParts = FewestParts || Options.Constraints.FewestParts,
        },
        Pairs = Pairs ?? Options.Pairs,
        Terminals = Terminals ?? Options.Terminals,
        Method = Relaxation is { } relaxation ? PaperSolver.MethodOf(relaxation) : Options.Method,
        Minor = Minor ?? Options.Minor,
        Refine = Refine || Options.Refine,
        IntegerSolver = Options.IntegerSolver ?? new CpSat(),
        Pipeline = Options.Pipeline ?? new PaperPipeline(),
    };
}

/// <summary>Two choices of a <see cref="Request"/> do not go together.</summary>
public sealed class RequestException : ArgumentException
{
    internal RequestException(string message)
        : base(message)
    {
    }
}

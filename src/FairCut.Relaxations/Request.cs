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
    public string MethodName => Relaxation?.ToString().ToLowerInvariant() ?? (Options.Method == Method.Approx ? "approx" : "exact");

    /// <summary>The one place that says what cannot be combined. Messages use the command line's names.</summary>
    /// <exception cref="RequestException">Two choices do not go together.</exception>
    public void Check()
    {
        var rules = Options.Constraints;
        string method = $"--method {MethodName}", objective = $"--objective {Objectives.IObjective.Of(Options.Objective).Name}";
        Forbid(Options.MaxCost is not null, "--max-cost", (Options.SlackPercent is not null, "--slack"));
        Forbid(Relaxation != Relaxations.Relaxation.Lp, method, (Minor is not null, "--minor"));
        Forbid(Relaxation is null, method, (Refine, "--refine"));
        Forbid(Options is { Method: Method.Approx, Objective: Objective.MinMaxVertex }, method, (true, objective));
        Forbid(FewestParts, "--parts min", (Parts is not null, $"--parts {Parts}"));
        Forbid(
            Terminals is not null,
            "--terminals",
            (Pairs is not null, "--pairs"), (Parts is not null || FewestParts, "--parts"), (rules.Sources is not null, "--one-per-source"));
        Forbid(
            Relaxation is not null,
            method,
            (Options.Objective != Objective.MinMax, objective), (Options.MaxCost is not null, "--max-cost"), (Options.SlackPercent is not null, "--slack"),
            (rules.MustLink.Count > 0, "--must-link"), (rules.MaxSize is not null, "--max-size"), (rules.Sources is not null, "--one-per-source"),
            (Options.InitialLabels is not null, "--initial"), (Options.Certify, "--certificate"),
            (Parts is not null || FewestParts, "--parts"), (Terminals is not null, "--terminals"));
    }

    /// <summary>The same question as plain rules and a limit on clusters.</summary>
    /// <exception cref="InvalidGraphException">The graph, the pairs or the terminals do not suit a multicut.</exception>
    public Request AsRules(SignedGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var options = Pairs is null && Terminals is null ? Options : MulticutProblem.AsOptions(graph, Pairs ?? [], Options);
        if (Terminals is null)
        {
            return this with { Options = options, Pairs = null };
        }

        // Terminals are kept apart as the records of one source are. With as many parts as terminals, each part gets one.
        var sources = Support.Labelling.Filled(graph.VertexCount, Support.Labelling.None);
        foreach (int terminal in Terminals)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)terminal, (uint)graph.VertexCount, nameof(Terminals));
            sources[terminal] = sources[terminal] != 0 ? 0 : throw new InvalidGraphException($"the terminal '{graph.NameOf(terminal)}' is listed twice");
        }

        return this with
        {
            Options = options with { Constraints = options.Constraints with { Sources = sources } },
            Parts = Terminals.Count > 0 ? Terminals.Count : throw new InvalidGraphException("a multiway cut needs at least one terminal"),
            Terminals = null,
        };
    }

    private static void Forbid(bool applies, string beside, params ReadOnlySpan<(bool IsGiven, string Name)> choices)
    {
        foreach (var (isGiven, name) in choices)
        {
            if (applies && isGiven)
            {
                throw new RequestException($"{name} cannot be used with {beside}");
            }
        }
    }
}

/// <summary>Two choices of a <see cref="Request"/> do not go together.</summary>
public sealed class RequestException : ArgumentException
{
    internal RequestException(string message)
        : base(message)
    {
    }
}

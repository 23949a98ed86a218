using System.Globalization;
using System.Text;
using FairCut.Model;
using FairCut.Proofs;
using FairCut.Support;

namespace FairCut;

/// <summary>The evidence for a bound, which FairCut.Verify checks without any solver.</summary>
public sealed class Certificate
{
    /// <summary>The first version of the format whose unit may be above 1.</summary>
    internal const int VersionInTens = 3;

    /// <summary>The first that knows of loads, the spreading bound and the average.</summary>
    internal const int VersionWithLoads = 4;

    private readonly Problem problem;
    private readonly Constraints rules;
    private readonly int? parts;
    private readonly long bound;
    private readonly Evidence evidence;

    internal Certificate(Problem problem, Objective objective, Constraints rules, int? parts, long bound,
        Evidence evidence)
    {
        this.problem = problem;
        this.parts = parts;
        this.bound = bound;
        this.evidence = evidence;
        this.rules = rules;
        Objective = objective;
    }

    /// <summary>What the bound is on.</summary>
    public Objective Objective { get; }

    /// <summary>The bound that it shows. That is below the solution's if the solution's came from an outside solver.</summary>
    public decimal Bound => problem.Input.Units.ToDecimal(bound);

    /// <summary>Writes it as text. The stream stays open.</summary>
    /// <param name="output">Where to write.</param>
    /// <param name="note">How the graph was read and ruled, in any words. The checker repeats it if it is given another graph.</param>
    public void WriteTo(Stream output, string note = "")
    {
        ArgumentNullException.ThrowIfNull(note);
        using var text = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16, leaveOpen: true);
        int least = rules is { Loads: not null, LimitsLoad: true } ? VersionWithLoads : problem.Given.CountsInTens
            ? VersionInTens
            : 1;
        int version = Math.Max(least, evidence.Version);
        string[] header =
        [
            $"faircut-certificate {version}",
            $"objective {Objective.Name}",
            $"graph {Digest.Of(problem.Given)}",
            $"rules {Digest.Of(rules, parts)}",
            $"note {note.ReplaceLineEndings(" ")}".TrimEnd(),
            string.Create(CultureInfo.InvariantCulture, $"bound {bound}"),
        ];
        text.Write(string.Join('\n', header) + "\n");

        // Each node is written as its first vertex. A proof may step through the solver's own state, so one is written at a time.
        int[] vertexOf = problem.VerticesIn(Labelling.Identity(problem.Graph.Count));
        lock (evidence)
        {
            evidence.Write(new ProofWriter(text, node => vertexOf[node]));
        }

        text.Write("end\n");
    }
}

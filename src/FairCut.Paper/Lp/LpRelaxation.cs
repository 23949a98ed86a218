using FairCut.Paper.Pipeline;
using FairCut.Paper.Separators;
using FairCut.Support;
using Google.OrTools.LinearSolver;
using LinearProgram = Google.OrTools.LinearSolver.Solver;

namespace FairCut.Paper.Lp;

/// <summary>
/// Relaxation (1) to (9) with x for ‖a‖² and a metric z for ‖a − b‖², solved by GLOP. Only edges have a z: the metric is their
/// shortest paths, capped at x(a) + x(b), which meets (2) to (4) by itself. Constraints (5), (6) and (9) are added as paths violate them.
/// </summary>
/// <param name="instance">The multicut instance.</param>
/// <param name="minor">An r such that the graph has no K(r,r) minor, if one is known.</param>
/// <param name="tolerance">The violation at which a constraint is added, as a share of H.</param>
internal sealed class LpRelaxation(Instance instance, int? minor, double tolerance) : IRelaxation
{
    /// <summary>Rounding compares distances with half a norm, so it does not need more accuracy than this.</summary>
    public const double RoundingTolerance = 0.1;

    // Paths between pairs hold under any measure, so later solves start with them.
    private readonly List<(int End, int[] Edges)> pairPaths = [];

    public double Distortion => minor is { } r ? (double)r * r : Math.Log(instance.Count + 1);

    public IEnumerable<Separator> SeparatorsFor(Embedding embedding) => [new LpSeparator(instance, embedding, minor)];

    public Embedding? Solve(double[] eta, double h, StopSignal stop)
    {
        using var program = new Program(instance, eta, h);
        pairPaths.ForEach(path => program.Require(path.Edges.Select(edge => (edge, 1.0)), path.End, 1));
        for (int round = 1; !stop.IsSet && program.TrySolve(stop); round++)
        {
            var (x, z, value) = program.Read();
            var trees = Enumerable.Range(0, instance.Count).Select(v => instance.ShortestPaths(v, z)).ToArray();
            double violation = Math.Max(SeparatePairs(program, x, trees, tolerance * h), SeparateSpreading(program, x, trees, eta, h));
            if (violation <= tolerance * h || round >= 1 / tolerance)
            {
                return new Embedding(
                    x, [.. trees.Select((tree, a) =>
                        tree.Distance.Select((distance, b) => Math.Min(distance, x[a] + x[b])).ToArray())], value, violation);
            }
        }

        return null;
    }

    // (5) and (6): every path between a pair is at least as long as either end's x.
    private double SeparatePairs(Program program, double[] x, (double[] Distance, int[] Via)[] trees, double slack)
    {
        double worst = 0;
        foreach (var (s, t) in instance.Pairs)
        {
            int end = x[s] >= x[t] ? s : t;
            double violation = x[end] - trees[s].Distance[t];
            worst = Math.Max(worst, violation);
            if (violation > slack)
            {
                pairPaths.Add((end, [.. PathTo(t, trees[s].Via)]));
                program.Require(pairPaths[^1].Edges.Select(edge => (edge, 1.0)), end, 1);
            }
        }

        return worst;
    }

    // (9): vertices nearer to u than x(u) count by their paths in u's tree, and the others count x(u) each.
    private double SeparateSpreading(Program program, double[] x, (double[] Distance, int[] Via)[] trees, double[] eta, double h)
    {
        double worst = 0;
        for (int u = 0; u < instance.Count; u++)
        {
            var (distance, via) = trees[u];
            int[] near = [.. Enumerable.Range(0, instance.Count).Where(v => distance[v] < x[u])];
            double share = near.Sum(v => eta[v]) - 2 * h, violation = share * x[u] - near.Sum(v => eta[v] * distance[v]);
            worst = Math.Max(worst, violation);
            if (violation > tolerance * h)
            {
                var loads = near.SelectMany(v => PathTo(v, via).Select(edge => (Edge: edge, Load: eta[v])))
                    .AggregateBy(step => step.Edge, 0.0, (sum, step) => sum + step.Load);
                program.Require(loads.Select(load => (load.Key, load.Value)), u, share);
            }
        }

        return worst;
    }

    private IEnumerable<int> PathTo(int vertex, int[] via)
    {
        for (; via[vertex] >= 0; vertex = instance.Edges[via[vertex]].A + instance.Edges[via[vertex]].B - vertex)
        {
            yield return via[vertex];
        }
    }

    /// <summary>The linear program with constraints (1), (3), (7) and (8), to which the others are added.</summary>
    private sealed class Program : IDisposable
    {
        /// <summary>Smaller coefficients only harm the simplex method's accuracy. None is above the number of edges.</summary>
        private const double Negligible = 1e-7;

        private readonly LinearProgram solver = LinearProgram.CreateSolver("GLOP");
        private readonly Instance instance;
        private readonly Variable[] x, z;

        public Program(Instance instance, double[] eta, double h)
        {
            this.instance = instance;
            x = Array.ConvertAll(eta, weight => solver.MakeNumVar(0, weight > 2 * h ? 0 : 1, ""));
            z = Array.ConvertAll(instance.Edges, _ => solver.MakeNumVar(0, double.PositiveInfinity, ""));
            AddRow(eta.Select((weight, v) => (x[v], weight > 2 * h ? 0 : weight / h)), 1 - instance.Count * Negligible);
            foreach (var (edge, (a, b, weight)) in instance.Edges.Index())
            {
                double cost = weight / instance.MeanWeight;
                solver.Objective().SetCoefficient(z[edge], cost > Negligible ? cost : 0);
                AddRow([(z[edge], 1), (x[a], -1), (x[b], 1)], 0);
                AddRow([(z[edge], 1), (x[a], 1), (x[b], -1)], 0);
            }
        }

        /// <summary>Adds Σ load · z ≥ share · x(vertex).</summary>
        public void Require(IEnumerable<(int Edge, double Load)> loads, int vertex, double share) =>
            AddRow(loads.Select(entry => (z[entry.Edge], entry.Load)).Append((x[vertex], -share)), 0);

        // Without presolve, the dual simplex method goes on from the last basis after rows are added.
        public bool TrySolve(StopSignal stop)
        {
            solver.SetSolverSpecificParametersAsString("use_preprocessing:false use_dual_simplex:true");
            solver.SetTimeLimit((long)Math.Max(1, (stop.Remaining ?? TimeSpan.FromDays(1)).TotalMilliseconds));
            using var interruption = stop.Cancellation.Register(() => solver.InterruptSolve());
            return solver.Solve() == LinearProgram.ResultStatus.OPTIMAL;
        }

        public (double[] X, double[] Z, double Value) Read()
        {
            double[] lengths = Array.ConvertAll(z, Clean);
            return (Array.ConvertAll(x, Clean), lengths, instance.Edges.Zip(lengths, (edge, length) => edge.Weight * length).Sum());
        }

        public void Dispose() => solver.Dispose();

        private static double Clean(Variable variable) => variable.SolutionValue() is > 1e-9 and var value ? value : 0;

        private void AddRow(IEnumerable<(Variable Variable, double Coefficient)> terms, double least)
        {
            var row = solver.MakeConstraint(least, double.PositiveInfinity);
            foreach (var (variable, coefficient) in terms.Where(term => Math.Abs(term.Coefficient) > Negligible))
            {
                row.SetCoefficient(variable, coefficient);
            }
        }
    }
}

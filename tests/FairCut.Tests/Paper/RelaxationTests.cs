using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using FairCut.Paper.Lp;
using FairCut.Paper.Sdp;
using FairCut.Support;
using LinearProgram = Google.OrTools.LinearSolver.Solver;

namespace FairCut.Tests.Paper;

public class RelaxationTests : Workspace
{
    [Fact]
    public void TheSdpAgreesWithCsdp()
    {
        string csdp = Places.Program("csdp");
        RelaxationCase.Any.Check(30, sample =>
        {
            var solution = new SdpRelaxation(sample.Instance, tolerance: 1e-6).Solve(sample.Eta, sample.H, StopSignal.Never)!;
            Assert.Equal(SolveWithCsdp(csdp, sample), solution.Value, tolerance: 1e-3);
            Assert.InRange(sample.LargestViolation(solution), -1, 1e-4);
        });
    }

    [Fact]
    public void TheSdpNeverPassesTheBestSetEvenFromAWarmStart() => RelaxationCase.Any.Check(40, sample =>
    {
        var relaxation = new SdpRelaxation(sample.Instance, tolerance: 1e-5);
        relaxation.Solve([.. sample.Eta.Select(_ => 1.0 / sample.Eta.Length)], 0.25, StopSignal.Never);
        Assert.InRange(relaxation.Solve(sample.Eta, sample.H, StopSignal.Never)!.Value, 0, sample.BestSet + 1e-3);
    });

    [Fact]
    public void TheLpOnEdgesAgreesWithTheWholeProgramAndNeverPassesTheBestSet() => RelaxationCase.Any.Check(60, sample =>
    {
        var solution = new LpRelaxation(sample.Instance, minor: null, tolerance: 1e-7).Solve(sample.Eta, sample.H, StopSignal.Never)!;
        Assert.Equal(SolveWhole(sample), solution.Value, tolerance: 1e-4);
        Assert.InRange(sample.LargestViolation(solution), -1, 1e-5);
        Assert.InRange(solution.Value, 0, sample.BestSet + 1e-6);
    });

    private static double SolveWhole(RelaxationCase sample)
    {
        using var program = LinearProgram.CreateSolver("GLOP");
        Google.OrTools.LinearSolver.Variable Named((string, int, int) name) =>
            program.LookupVariableOrNull($"{name}") ?? program.MakeNumVar(0, 2, $"{name}");
        foreach (var (terms, least) in sample.Constraints())
        {
            var row = program.MakeConstraint(least, double.PositiveInfinity);
            Array.ForEach(terms, term => row.SetCoefficient(Named(term.Variable), term.Factor));
        }

        Array.ForEach(sample.Graph.Edges, edge => program.Objective().SetCoefficient(Named(("d", edge.A, edge.B)), (double)edge.Weight));
        Assert.Equal(LinearProgram.ResultStatus.OPTIMAL, program.Solve());
        return program.Objective().Value();
    }

    // SDPA format. Block 1 is the Gram matrix; block 2 is diagonal, with each m and then a slack for each constraint. CSDP maximises.
    private double SolveWithCsdp(string csdp, RelaxationCase sample)
    {
        int n = sample.Graph.Vertices;
        IEnumerable<((int Block, int Row, int Column) Cell, double Factor)> Cells(
            (string Kind, int U, int V) variable, double factor) => variable switch
            {
                ("x", var u, _) => [((1, u, u), factor)],
                ("d", var u, var v) => [((1, u, u), factor), ((1, v, v), factor), ((1, u, v), -factor)],
                var (_, u, v) => [((2, u * n + v, u * n + v), factor)],
            };

        var constraints = sample.Constraints().ToList();
        var matrices = constraints
            .Select((constraint, index) =>
                constraint.Terms.SelectMany(term => Cells(term.Variable, term.Factor))
                    .Append(((2, n * n + index, n * n + index), -1)))
            .Prepend(sample.Graph.Edges.SelectMany(edge => Cells(("d", edge.A, edge.B), -(double)edge.Weight)));
        var entries = matrices.SelectMany(
            (matrix, number) => matrix.AggregateBy(entry => entry.Item1, 0.0, (sum, entry) => sum + entry.Item2)
            .Where(entry => entry.Value != 0)
            .Select(entry => $"{number} {entry.Key.Item1} {entry.Key.Item2 + 1} {entry.Key.Item3 + 1} {entry.Value}"));
        string file = Write("problem.dat-s", string.Join('\n',
            [$"{constraints.Count}", "2", $"{n} -{n * n + constraints.Count}",
                string.Join(' ', constraints.Select(constraint => constraint.Least)), .. entries, ""]));

        using var process = Process.Start(new ProcessStartInfo(csdp, [file]) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        Assert.Contains("Success", output, StringComparison.Ordinal);
        return -double.Parse(Regex.Match(output, @"Primal objective value: (\S+)").Groups[1].Value, CultureInfo.InvariantCulture);
    }
}

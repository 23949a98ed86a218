using FairCut.Paper.Separators;
using FairCut.Support;

namespace FairCut.Paper.Pipeline;

/// <summary>A fractional set: each vertex's ‖v‖² and each pair's ‖u − v‖², or what stands for them in the LP.</summary>
/// <param name="Norms">How far each vertex is in the set, from 0 to 1.</param>
/// <param name="Distances">A metric on the vertices.</param>
/// <param name="Value">The objective (1), in fixed-point units.</param>
/// <param name="Violation">The most by which a constraint is violated.</param>
internal sealed record Embedding(double[] Norms, double[][] Distances, double Value, double Violation);

/// <summary>All that the SDP and LP methods do not share.</summary>
internal interface IRelaxation
{
    /// <summary>The D of the test f(S): the order of the distortion in the theorem, with a constant of 1.</summary>
    double Distortion { get; }

    /// <summary>
    /// Solves (1) to (9), starting from what the last call left. The vertices with η(v) ≤ 2H must have a measure of at
    /// least H.
    /// </summary>
    Embedding? Solve(double[] eta, double h, StopSignal stop);

    /// <summary>The separators to round with. A later one is used only if those before it yield no set that passes.</summary>
    IEnumerable<Separator> SeparatorsFor(Embedding embedding);
}

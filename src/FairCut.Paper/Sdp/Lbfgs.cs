using System.Numerics.Tensors;

namespace FairCut.Paper.Sdp;

/// <summary>
/// Limited-memory BFGS with backtracking, on reused buffers. Math.NET's minimiser allocates vectors at every step
/// and throws when its steps run out, whereas an inner loop of an augmented Lagrangian must stop early as a matter of course.
/// </summary>
internal sealed class Lbfgs(int size)
{
    private const int Memory = 6;
    private const int MostBacktracks = 30;
    private const double SufficientDecrease = 1e-4;

    private readonly double[][] steps = NewVectors(size), changes = NewVectors(size);
    private readonly double[] curvatures = new double[Memory], weights = new double[Memory];
    private readonly double[] gradient = new double[size], direction = new double[size];
    private readonly double[] trial = new double[size], trialGradient = new double[size];

    /// <summary>Lowers <c>evaluate(point, gradient)</c> in place. Returns the norm of the gradient where it ends.</summary>
    public double Minimise(double[] point, Func<double[], double[], double> evaluate, double tolerance, int mostSteps)
    {
        double value = evaluate(point, gradient);
        for (int step = 0, stored = 0; step < mostSteps && TensorPrimitives.Norm<double>(gradient) > tolerance; step++)
        {
            ChooseDirection(stored);
            double slope = TensorPrimitives.Dot<double>(gradient, direction), length = 1, next;
            for (int tries = 0; ; length *= 0.3)
            {
                TensorPrimitives.MultiplyAdd(direction, length, point, trial);
                if ((next = evaluate(trial, trialGradient)) <= value + SufficientDecrease * length * slope)
                {
                    break;
                }

                if (++tries == MostBacktracks)
                {
                    return TensorPrimitives.Norm<double>(gradient);
                }
            }

            // A pair without positive curvature would spoil the estimate, so the memory starts over.
            int slot = stored % Memory;
            TensorPrimitives.Subtract(trial, point, steps[slot]);
            TensorPrimitives.Subtract(trialGradient, gradient, changes[slot]);
            curvatures[slot] = TensorPrimitives.Dot<double>(steps[slot], changes[slot]);
            stored = curvatures[slot] > 1e-18 ? stored + 1 : 0;
            trial.CopyTo(point, 0);
            trialGradient.CopyTo(gradient, 0);
            value = next;
        }

        return TensorPrimitives.Norm<double>(gradient);
    }

    private static double[][] NewVectors(int size) => [.. Enumerable.Range(0, Memory).Select(_ => new double[size])];

    // The two-loop recursion.
    private void ChooseDirection(int stored)
    {
        TensorPrimitives.Negate<double>(gradient, direction);
        int oldest = Math.Max(0, stored - Memory);
        for (int pair = stored - 1; pair >= oldest; pair--)
        {
            int slot = pair % Memory;
            weights[slot] = TensorPrimitives.Dot<double>(steps[slot], direction) / curvatures[slot];
            TensorPrimitives.MultiplyAdd(changes[slot], -weights[slot], direction, direction);
        }

        int last = (stored + Memory - 1) % Memory;
        double scale = stored == 0
            ? 0.1 / Math.Max(1, TensorPrimitives.Norm<double>(gradient))
            : curvatures[last] / TensorPrimitives.SumOfSquares<double>(changes[last]);
        TensorPrimitives.Multiply(direction, scale, direction);
        for (int pair = oldest; pair < stored; pair++)
        {
            int slot = pair % Memory;
            double correction = weights[slot] - TensorPrimitives.Dot<double>(changes[slot], direction) / curvatures[slot];
            TensorPrimitives.MultiplyAdd(steps[slot], correction, direction, direction);
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairCut.Support;

/// <summary>Arithmetic on spans. The width is fixed, so sums round alike on every processor.</summary>
internal static class Vectors
{
    /// <summary>Adds a multiple of the source to the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var targets = MemoryMarshal.Cast<double, Vector256<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector256<double>>(source)[..targets.Length];
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] += factor * sources[i];
        }

        for (int i = targets.Length * Vector256<double>.Count; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var firsts = MemoryMarshal.Cast<double, Vector256<double>>(first);
        var seconds = MemoryMarshal.Cast<double, Vector256<double>>(second)[..firsts.Length];
        var sums = Vector256<double>.Zero;
        for (int i = 0; i < firsts.Length; i++)
        {
            sums += firsts[i] * seconds[i];
        }

        double sum = sums[0] + sums[1] + (sums[2] + sums[3]);
        for (int i = firsts.Length * Vector256<double>.Count; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }

    /// <summary>Turns each point (first[i], second[i]) about the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Rotate(Span<double> first, Span<double> second, double cosine, double sine)
    {
        var firsts = MemoryMarshal.Cast<double, Vector256<double>>(first);
        var seconds = MemoryMarshal.Cast<double, Vector256<double>>(second)[..firsts.Length];
        for (int i = 0; i < firsts.Length; i++)
        {
            var x = firsts[i];
            firsts[i] = cosine * x - sine * seconds[i];
            seconds[i] = sine * x + cosine * seconds[i];
        }

        for (int i = firsts.Length * Vector256<double>.Count; i < first.Length; i++)
        {
            double x = first[i];
            first[i] = cosine * x - sine * second[i];
            second[i] = sine * x + cosine * second[i];
        }
    }
}

namespace FairCut.Outside;

/// <summary>Whose argument a claim rests on. An outside solver's is taken on its word.</summary>
internal static class Prover
{
    public const string Own = "faircut";

    public static string Named(IIntegerSolver? solver, bool isOutside) => isOutside ? solver!.Name : Own;

    /// <summary>What follows a claim in a sentence: nothing, if the argument is FairCut's own.</summary>
    public static string Caveat(string? name) =>
        name is null or Own ? "" : $", on the word of {name.ToUpperInvariant()}";
}

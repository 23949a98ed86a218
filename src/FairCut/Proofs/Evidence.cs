namespace FairCut.Proofs;

/// <summary>The body of a certificate, or a part of it, which is written only when it is asked for.</summary>
/// <param name="Write">Writes its lines.</param>
/// <param name="Version">The first version of the format that has all its rules.</param>
internal sealed record Evidence(Action<ProofWriter> Write, int Version = 1)
{
    public static Evidence None { get; } = new(_ => { });

    public static Evidence Concat(List<Evidence> parts) =>
        new(output => parts.ForEach(part => part.Write(output)), parts.Append(None).Max(part => part.Version));
}

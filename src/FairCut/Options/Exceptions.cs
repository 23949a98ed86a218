using FairCut.Options;

namespace FairCut;

/// <summary>The graph cannot be built, or does not suit the problem that was asked for. The message names the cause.</summary>
public sealed class InvalidGraphException : Exception, IHasNotice
{
    internal InvalidGraphException(string marked)
        : base(new Notice(marked).ToString()) => Notice = new Notice(marked);

    /// <inheritdoc/>
    public Notice Notice { get; }
}

/// <summary>No clustering that meets the constraints exists, or none was found. The message says which, and why.</summary>
public sealed class InfeasibleException : Exception
{
    internal InfeasibleException(string message, params IReadOnlyList<int> vertices)
        : base(message) => Vertices = vertices;

    /// <summary>The vertices that show the conflict: a chain of must-links, a witness, or a set that must be pairwise apart.</summary>
    public IReadOnlyList<int> Vertices { get; }
}

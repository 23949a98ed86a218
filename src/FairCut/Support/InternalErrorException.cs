namespace FairCut;

/// <summary>One of FairCut's checks on its own work has failed, so it gives no answer. The input is not at fault.</summary>
public sealed class InternalErrorException : Exception
{
    internal InternalErrorException(string cause)
        : base($"internal error: {cause}; nothing is proved, and a report of this with the input would help")
    {
    }
}

namespace FairCut;

/// <summary>Why a solve ended.</summary>
public enum StopReason
{
    /// <summary>It did all that was asked.</summary>
    Finished,

    /// <summary>The proof needed more work than the effort allows.</summary>
    WorkLimit,

    /// <summary>The time limit passed.</summary>
    TimeLimit,

    /// <summary>The caller cancelled it.</summary>
    Cancelled,
}

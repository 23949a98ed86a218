using FairCut.Formats.Drafting;

namespace FairCut.Formats.Detection;

/// <summary>How well a file's content bears out one way of reading it.</summary>
internal enum Fit
{
    /// <summary>It can be read so, but the result would be odd.</summary>
    Poor,

    Possible,

    /// <summary>Nothing speaks against it.</summary>
    Good,

    /// <summary>The content has a pattern that would hardly arise otherwise.</summary>
    Clear,

    /// <summary>The file says so itself, by a banner or by its names.</summary>
    Marked,
}

/// <summary>One way to read a file. Its reader checks it against all of the content, and refuses what does not bear it out.</summary>
internal sealed record Reading(GraphFormat Format, Fit Fit, Action<GraphDraft> Read);

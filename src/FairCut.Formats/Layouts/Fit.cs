namespace FairCut.Formats.Layouts;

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

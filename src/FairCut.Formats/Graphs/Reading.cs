using FairCut.Formats.Drafting;
using FairCut.Formats.Layouts;

namespace FairCut.Formats.Graphs;

/// <summary>One way to read a file. Its reader checks it against all of the content, and refuses what does not bear it out.</summary>
internal sealed record Reading(GraphFormat Format, Fit Fit, Action<GraphDraft> Read);

using System.Text.Json;
using FairCut.Outside;

namespace FairCut.Reports;

/// <summary>The figures of the paper's pipeline.</summary>
internal static class StageFigures
{
    public static IEnumerable<string> Lines(PipelineFigures paper) =>
    [
        $"reduction    {paper.ReducedVertices} vertices",
        $"covering     k = {paper.K}, {paper.Rounds} rounds, {paper.CoverSize} sets, B = {paper.B}",
        $"aggregation  {paper.Repairs} repairs",
        .. paper.Relaxations.Select(
            solved =>
                $"relaxation   H = {solved.H:G4}, value {solved.Value:G5}, violation {solved.Violation:G2}, D = {solved.Distortion:G3}"),
    ];

    public static void Write(Utf8JsonWriter json, PipelineFigures paper)
    {
        json.WriteStartObject("stages");
        json.WriteNumber("reducedVertices", paper.ReducedVertices);
        json.WriteNumber("k", paper.K);
        json.WriteNumber("rounds", paper.Rounds);
        json.WriteNumber("coverSize", paper.CoverSize);
        json.WriteNumber("b", paper.B);
        json.WriteNumber("repairs", paper.Repairs);
        json.WriteStartArray("relaxations");
        foreach (var solved in paper.Relaxations)
        {
            json.WriteStartObject();
            json.WriteNumber("h", solved.H);
            json.WriteNumber("value", solved.Value);
            json.WriteNumber("violation", solved.Violation);
            json.WriteNumber("distortion", solved.Distortion);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}

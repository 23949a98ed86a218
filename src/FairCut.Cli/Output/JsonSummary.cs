using System.Text.Json;
using FairCut.Cli.Arguments;

namespace FairCut.Cli.Output;

/// <summary>The summary for a script. Its keys are a contract: they may be added to but never renamed or removed.</summary>
internal static class JsonSummary
{
    public static void Write(Stream stream, Outcome outcome, IReadOnlyList<string> warnings, double seconds)
    {
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("vertices", outcome.File.Graph.VertexCount);
            json.WriteNumber("edges", outcome.File.Graph.EdgeCount);
            WriteFigures(json, outcome.Clustering);
            if (outcome.Solution?.LowerBound is { } bound)
            {
                json.WriteNumber("lowerBound", bound);
            }
            else
            {
                json.WriteNull("lowerBound");
            }

            json.WriteNumber("worstVertex", outcome.Clustering.WorstVertex);
            json.WriteNumber("worstVertexLowerBound", outcome.Solution?.WorstVertexLowerBound ?? -1);
            json.WriteNumber("totalLowerBound", outcome.Solution?.TotalLowerBound ?? -1);
            json.WriteString("status", outcome.IsOptimal ? "optimal" : "feasible");
            json.WriteString("witness", outcome.Witness);
            json.WriteNumber("seconds", seconds);
            WriteSolve(json, outcome);
            WriteExtras(json, outcome);
            WriteInput(json, outcome, warnings);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    private static void WriteFigures(Utf8JsonWriter json, Clustering clustering)
    {
        json.WriteNumber("clusters", clustering.Count);
        json.WriteNumber("worst", clustering.Worst);
        json.WriteNumber("total", clustering.Total);
    }

    private static void WriteSolve(Utf8JsonWriter json, Outcome outcome)
    {
        if (outcome.Solution is not { } solution)
        {
            return;
        }

        json.WriteString("objective", outcome.Options.Objective == Objective.MinSum ? "min-sum" : "min-max");
        json.WriteString("method", outcome.Method);
        json.WriteString("stopReason", solution.StopReason switch
        {
            StopReason.Finished => "finished",
            StopReason.WorkLimit => "work-limit",
            StopReason.TimeLimit => "time-limit",
            _ => "interrupted",
        });
        if (solution.MinSum is { } minSum)
        {
            json.WriteStartObject("minSum");
            WriteFigures(json, minSum);
            json.WriteEndObject();
        }
    }

    private static void WriteExtras(Utf8JsonWriter json, Outcome outcome)
    {
        if (outcome.Accuracy is { } accuracy)
        {
            json.WriteNumber("precision", accuracy.Precision);
            json.WriteNumber("recall", accuracy.Recall);
            json.WriteNumber("f1", accuracy.F1);
        }

        if (outcome.Parts is { } parts)
        {
            json.WriteNumber("parts", parts.Count);
            json.WriteBoolean("partsProvedFewest", parts.IsFewest);
        }

        if (outcome.Frontier is { } frontier)
        {
            json.WriteStartArray("points");
            foreach (var point in frontier)
            {
                json.WriteStartObject();
                WriteFigures(json, point);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        outcome.Stages?.Write(json);
    }

    private static void WriteInput(Utf8JsonWriter json, Outcome outcome, IReadOnlyList<string> warnings)
    {
        var graph = outcome.File.Graph;
        json.WriteStartObject("input");
        json.WriteString("format", ReadingFlags.NameOf(outcome.File.Format));
        json.WriteNumber("rows", graph.Input.Rows);
        json.WriteNumber("repeats", graph.Input.Repeats);
        json.WriteNumber("loops", graph.Input.Loops);
        json.WriteNumber("resolution", graph.Resolution);
        json.WriteBoolean("rounded", graph.Input.Rounded);
        json.WriteEndObject();
        json.WriteStartArray("warnings");
        foreach (string warning in warnings)
        {
            json.WriteStringValue(warning);
        }

        json.WriteEndArray();
    }
}

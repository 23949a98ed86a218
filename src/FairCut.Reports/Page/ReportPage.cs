using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using FairCut.Support;

namespace FairCut.Reports.Page;

/// <summary>Puts the page together: the template, with its styles, scripts and data inside it.</summary>
internal static partial class ReportPage
{
    public static void Write(Stream stream, Outcome outcome, IReadOnlyList<string> warnings)
    {
        // The serialiser escapes <, > and &, so no id can end the script element that holds the data.
        string data = JsonSerializer.Serialize(ReportData.Of(outcome, warnings), ReportJson.Default.ReportData);
        using var page = Words.WriterOn(stream);
        page.Write(Slot().Replace(Resource("report.html"), slot => slot.Groups[1].Value switch
        {
            "data" => data,
            "digest" => $"{data.Aggregate(0UL, (digest, symbol) => Rng.Mix(digest + symbol)):x16}",
            var name => Resource(name),
        }));
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\{\{([\w.-]+)\}\}")]
    private static partial Regex Slot();
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(ReportData))]
internal sealed partial class ReportJson : JsonSerializerContext;

using System.IO.Compression;
using System.Text;
using FairCut.Formats;

namespace FairCut.Tests.Formats;

internal static class Reading
{
    public static GraphFile Read(string text, ReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static GraphFile Read(byte[] bytes, ReadOptions? options = null) =>
        GraphFile.Read(new MemoryStream(bytes), "input", options, Places.Cancellation);

    /// <summary>Edges as "a|b|weight" with the ends and the edges in order, so that equal graphs give equal text.</summary>
    public static string Describe(this GraphFile file) =>
        Describe(file.Graph.Edges.Select(edge => (file.Graph.Ids[edge.A], file.Graph.Ids[edge.B], edge.Weight)));

    public static string Describe(IEnumerable<(string A, string B, decimal Weight)> edges) => string.Join(' ', edges
        .Select(edge =>
            $"{string.Join('|', new[] { edge.A, edge.B }.Order(StringComparer.Ordinal))}|{edge.Weight:0.############}")
                .Order(StringComparer.Ordinal));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Workbook(object sheets)
    {
        using var file = new MemoryStream();
        MiniExcelLibs.MiniExcel.SaveAs(file, sheets);
        return file.ToArray();
    }
}

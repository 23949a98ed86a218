using System.IO.Compression;

namespace FairCut.Reports;

internal static class CertificateFile
{
    /// <summary>It is gzipped if its name says so.</summary>
    public static void Write(Stream stream, string name, Certificate certificate, string note)
    {
        using var packed = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true)
            : null;
        certificate.WriteTo(packed ?? stream, note);
    }
}

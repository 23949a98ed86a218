namespace FairCut.Support;
#pragma warning disable
internal static class Tuning
{
    public static double D(string n, double d) => Environment.GetEnvironmentVariable(n) is { } s ? double.Parse(s) : d;
    public static int Int(string n, int d) => (int)D(n, d);
    public static readonly bool Trace = Int("TRACE", 0) > 1;
    static readonly bool log = Int("TRACE", 0) > 0;
    public static readonly long PushWeight = Int("PW", 0);
    public static readonly int FirstSide = Int("FS", 1);
    static readonly System.Diagnostics.Stopwatch w = System.Diagnostics.Stopwatch.StartNew();
    public static void Log(string s) { if (log) Console.Error.WriteLine($"[{w.ElapsedMilliseconds}] {s}"); }
}

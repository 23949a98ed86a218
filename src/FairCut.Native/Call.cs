using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FairCut.Formats;
using FairCut.Options;
using FairCut.Verify;

namespace FairCut.Native;

/// <summary>One operation, running on a thread of its own so that its caller can poll, show progress and hear Ctrl-C.</summary>
internal sealed class Call : IProgress<SolveProgress>, IDisposable
{
    private readonly TaskCompletionSource ended = new();
    private readonly CancellationTokenSource cancellation = new();
    private readonly Dictionary<string, Array> arrays = [];
    private readonly Dictionary<string, GCHandle> pins = [];
    private readonly List<long> unclaimed = [];
    private volatile SolveProgress? latest;
    private bool isReleased;

    /// <summary>What the operation fills in.</summary>
    public JsonObject Reply { get; private set; } = [];

    public CancellationToken Cancellation => cancellation.Token;

    public void Start(string operation, string request, Dictionary<string, Array> inputs)
    {
        void Run()
        {
            Operations.Run(operation, new Arguments(JsonElement.Parse(request), inputs), this);
            End();
        }

        Task.Factory.StartNew(() => Attempt(Run), TaskCreationOptions.LongRunning);
    }

    /// <summary>Any failure becomes the reply.</summary>
    public void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure)
        {
            var cause = failure is TypeInitializationException ? failure.GetBaseException() : failure;
            var notice = (cause as IHasNotice)?.Notice ?? new Notice(cause.Message);
            Reply = new JsonObject
            {
                ["error"] = KindOf(cause),
                ["message"] = notice.Spell(Arguments.Spell),
                ["options"] = new JsonArray([.. notice.Mentions.Select(mention => (JsonNode)mention.Name)]),
            };
            Put("vertices", (failure as InfeasibleException)?.Vertices.ToArray() ?? []);
            End();
        }
    }

    public void Put(string name, Array array) => arrays[name] = array;

    /// <summary>Texts travel as UTF-8 with a zero byte after each.</summary>
    public void PutTexts(string name, IEnumerable<string> texts) =>
        Put(name, Encoding.UTF8.GetBytes(string.Concat(texts.Select(text => text + '\0'))));

    /// <summary>A handle that the caller must release, once it has read the reply. If it never does, the call releases it.</summary>
    public long Hand(object held)
    {
        lock (pins)
        {
            if (!isReleased)
            {
                unclaimed.Add(Handles.Add(held));
            }

            return unclaimed.LastOrDefault();
        }
    }

    public bool Wait(int milliseconds) => ended.Task.Wait(milliseconds);

    public void Cancel() => cancellation.Cancel();

    public void Report(SolveProgress value) => latest = value;

    public GCHandle? Pin(string name)
    {
        lock (pins)
        {
            var array = isReleased ? null : name == "progress" ? Progress()
                : ended.Task.IsCompleted ? arrays.GetValueOrDefault(name)
                : null;
            if (array is null)
            {
                return null;
            }

            if (pins.Remove(name, out var earlier))
            {
                earlier.Free();
            }

            if (name == "json" && !Reply.ContainsKey("error"))
            {
                unclaimed.Clear();
            }

            return pins[name] = GCHandle.Alloc(array, GCHandleType.Pinned);
        }
    }

    // The token source is left to the collector, since the operation may still be reading it.
    public void Dispose()
    {
        Cancel();
        lock (pins)
        {
            isReleased = true;
            unclaimed.ForEach(handle => Handles.Remove(handle));
            pins.Values.ToList().ForEach(pin => pin.Free());
        }
    }

    private static string KindOf(Exception failure) => failure switch
    {
        InfeasibleException => "infeasible",
        CertificateException => "certificate",
        InputException { InnerException: FileNotFoundException or DirectoryNotFoundException } => "missing",
        FileNotFoundException or DirectoryNotFoundException => "missing",
        IOException => "output",
        InputException or InvalidGraphException or ArgumentException or JsonException => "input",
        DllNotFoundException => "library",
        OutOfMemoryException => "memory",
        OperationCanceledException => "cancelled",
        _ => "internal",
    };

    private void End()
    {
        Put("json", Encoding.UTF8.GetBytes(Reply.ToJsonString()));
        ended.TrySetResult();
    }

    private byte[]? Progress() => latest is not { } now ? null : Encoding.UTF8.GetBytes(new JsonObject
    {
        ["activity"] = now.Activity,
        ["lowerBound"] = now.LowerBound,
        ["worst"] = now.Worst,
        ["total"] = now.Total,
        ["totalLowerBound"] = now.TotalLowerBound,
    }.ToJsonString());
}

using System.Text;
using FairCut.Cli.Output;

namespace FairCut.Cli;

/// <summary>The process's streams and signals, as one object that tests can replace.</summary>
internal sealed class Terminal(Func<Stream> openInput, Stream output, Stream error) : IDisposable
{
    private readonly CancellationTokenSource interruption = new();
    private volatile bool isSolving;

    public Stream Output => output;

    public Stream Error => error;

    /// <summary>Whether standard error is a screen that can redraw a line.</summary>
    public bool IsInteractive { get; private init; }

    /// <summary>The files that the shell put behind standard input and output, if it did.</summary>
    public FileIdentity? InputFile { get; private init; }

    public FileIdentity? OutputFile { get; private init; }

    public List<string> Warnings { get; } = [];

    public bool WasInterrupted => interruption.IsCancellationRequested;

    public static Terminal OfProcess() => new(Console.OpenStandardInput, Console.OpenStandardOutput(), Console.OpenStandardError())
    {
        IsInteractive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
        InputFile = FileIdentity.OfStandardStream(0),
        OutputFile = FileIdentity.OfStandardStream(1),
    };

    public static StreamWriter WriterOn(Stream stream) => new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true) { NewLine = "\n" };

    /// <summary>Text from a file, made safe to show: a control character could move the cursor or start an escape sequence.</summary>
    public static string Printable(string text) => new(Array.ConvertAll(text.ToCharArray(), c => char.IsControl(c) ? '?' : c));

    public Stream OpenInput() => openInput();

    public void Tell(string line)
    {
        using var writer = WriterOn(error);
        writer.WriteLine(Printable(line));
    }

    public void Warn(string message)
    {
        Warnings.Add(message);
        Tell($"warning: {message}");
    }

    /// <summary>From here on, a signal cancels the returned token and lets the command finish.</summary>
    public CancellationToken BeginSolve()
    {
        isSolving = true;
        return interruption.Token;
    }

    public bool TryInterruptSolve()
    {
        bool isFirst = isSolving && !WasInterrupted;
        interruption.Cancel();
        return isFirst;
    }

    public void Dispose() => interruption.Dispose();
}

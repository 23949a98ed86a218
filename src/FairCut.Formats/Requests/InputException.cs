using FairCut.Options;

namespace FairCut.Formats;

/// <summary>A file cannot be read as asked. The message is one line that names the file, the line and the cause.</summary>
public sealed class InputException : Exception, IHasNotice
{
    internal InputException(string file, long? line, string cause, Exception? inner = null)
        : base(null, inner)
    {
        File = file;
        Line = line;
        Notice = new Notice($"{file}{(line is null ? "" : $", line {line}")}: {cause}".ReplaceLineEndings(" "));
    }

    /// <inheritdoc/>
    public override string Message => Notice.ToString();

    /// <inheritdoc/>
    public Notice Notice { get; }

    /// <summary>The name of the file.</summary>
    public string File { get; }

    /// <summary>The line or row, from 1, if the fault has one.</summary>
    public long? Line { get; }
}

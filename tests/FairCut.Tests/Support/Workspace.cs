using System.Text;
using System.Text.Json;
using FairCut.Cli;

namespace FairCut.Tests.Support;

internal sealed record Run(int Status, string Output, string Error)
{
    public JsonElement Json => Status == 0 ? JsonElement.Parse(Output) : throw new InvalidOperationException($"status {Status}: {Error}");

    public decimal this[string key] => Json.GetProperty(key).GetDecimal();

    public string? Text(string key) => Json.GetProperty(key).GetString();
}

/// <summary>A base for tests that need a folder of their own, or the command line.</summary>
public abstract class Workspace : IDisposable
{
    private protected string Folder { get; } = Directory.CreateTempSubdirectory("faircut-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    private protected static Run FairCut(params string[] arguments) => Pipe("", arguments);

    private protected static Run Pipe(string input, params string[] arguments)
    {
        using MemoryStream output = new(), error = new();
        using var terminal = new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error);
        return new Run((int)App.Run(arguments, terminal),
            Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    private protected string PathOf(string name) => Path.Combine(Folder, name);

    private protected string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    private protected string Write(string name, Case graph) =>
        Write(name, string.Concat(graph.Edges.Select(edge => $"{edge.A} {edge.B} {edge.Weight}\n")));
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FairCut.Tests.Core;

/// <summary>
/// Folders are layers. What counts is the types and members that code uses, as the compiler binds them.
/// </summary>
public class LayerTests
{
    private const string Root = ".";

    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO;"
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    [Theory]
    [InlineData("FairCut", "Support Options Graphs Rules Model Proofs Outside Search Bounds Results Requests Plans .")]
    [InlineData("FairCut.Formats", "Requests Bytes Cells Containers Tables Layouts Drafting Graphs Lists . Writing")]
    public void AFolderUsesOnlyThoseBeforeIt(string project, string order)
    {
        string[] layers = order.Split(' ');
        var uses = UsesIn(project).ToList();
        Assert.Equal(layers.Order(), uses.Select(use => use.User).Distinct().Order());
        var upward = uses.Where(use => Array.IndexOf(layers, use.Used) > Array.IndexOf(layers, use.User));
        Assert.True(!upward.Any(), string.Join(
            '\n', upward.Select(use => $"{use.File} uses {use.Used}/{use.Type}").Distinct()));
    }

    private static IEnumerable<(string User, string File, string Used, string Type)> UsesIn(string project)
    {
        string folder = Path.Combine(Places.Repository, "src", project);
        var trees = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(file =>
                CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: Path.GetRelativePath(folder, file))).ToList();
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(library => Path.GetFileNameWithoutExtension(library) != project)
            .Select(library => MetadataReference.CreateFromFile(library));
        var compilation = CSharpCompilation.Create(
            project, [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)], references);
        foreach (var tree in trees)
        {
            var model = compilation.GetSemanticModel(tree);
            foreach (var name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                var symbol = model.GetSymbolInfo(name).Symbol;
                if (symbol is not INamespaceSymbol && symbol?.Locations.FirstOrDefault()?.SourceTree is { } home)
                {
                    yield return (LayerOf(tree), tree.FilePath, LayerOf(home),
                        Path.GetFileNameWithoutExtension(home.FilePath));
                }
            }
        }
    }

    private static string LayerOf(SyntaxTree tree) =>
        tree.FilePath.Split(Path.DirectorySeparatorChar) is [var top, _, ..] ? top : Root;
}

using FairCut;

var builder = new GraphBuilder<string>();
builder.AddEdge("ann", "bob", 3);   // positive: belong together
builder.AddEdge("bob", "cy", 1);
builder.AddEdge("ann", "cy", -2);   // negative: belong apart
var graph = builder.Build();

var solution = Solver.Solve(graph);
Console.WriteLine($"{solution.Status}: worst {solution.Clustering.Worst}, total {solution.Clustering.Total}");
Console.WriteLine(string.Join(" | ", solution.Clustering.Select(cluster => string.Join(' ', graph.IdsOf(cluster)))));

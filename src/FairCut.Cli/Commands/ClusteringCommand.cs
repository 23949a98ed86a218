using System.CommandLine;
using FairCut.Cli.Arguments;
using FairCut.Relaxations;
using FairCut.Reports;

namespace FairCut.Cli.Commands;

/// <summary><c>solve</c>, and <c>multicut</c>, which adds what to separate. Both only translate to <see cref="FullSolver"/>.</summary>
internal abstract class ClusteringCommand : GraphCommand
{
    private readonly Option<string> labels, labelFormat, changes, certificate;
    private readonly Option<bool> keepIds;
    private readonly MulticutFlags? multicut;
    private readonly MethodFlags methods;
    private readonly RuleFlags rules;
    private readonly SearchFlags search;

    protected ClusteringCommand(string name, string description, bool isMulticut)
        : base(name, description)
    {
        multicut = isMulticut ? new MulticutFlags(this) : null;
        labels = this.Text("--output", "LABELS", "Write each vertex's cluster here, or to standard output with -.", "-o");
        labelFormat = OutputFlags.LabelFormatOption(this);
        (methods, rules, search) = (new MethodFlags(this), new RuleFlags(this), new SearchFlags(this));
        keepIds = this.Switch("--keep-ids", "Keep the labels of --initial, and its clusters wherever no better ones are found.");
        changes = this.Text("--changes", "FILE", "With --keep-ids, write CSV with what became of each cluster.");
        certificate = this.Text("--certificate", "FILE", "Write the evidence for the bound, for 'faircut verify'. A name in .gz is packed.");
        AddSharedOptions();
    }

    protected override void Run(Job job)
    {
        var parsed = job.Parsed;
        var request = ReadRequest(parsed);
        string? path = parsed.GetValue(labels);
        var format = OutputFlags.LabelFormatOf(parsed, labelFormat, path);
        string?[] inputs = [.. rules.InputPaths(parsed), .. multicut?.InputPaths(parsed) ?? []];
        job.Claim([path], search.InitialPath(parsed), inputs, parsed.GetValue(changes), parsed.GetValue(certificate));

        (var file, request) = multicut?.ReadGraph(job, request) ?? (job.ReadGraph(job.Reading with { Threads = request.Options.Threads }), request);
        var earlier = search.ReadInitial(parsed, file, job.Reading, job.Terminal, parsed.Has(keepIds));
        request = rules.Bind(request with { Options = request.Options with { InitialLabels = earlier?.Labels } }, parsed, file, job.Reading, job.Terminal);
        var answer = job.Solve((progress, cancellation) => FullSolver.Solve(file.Graph, request, progress, cancellation));
        var outcome = Outcome.Solved(job.GraphName, file, request, answer) with
        {
            Lineage = earlier is not null && parsed.Has(keepIds) ? new Lineage(answer.Solution.Clustering, earlier.Labels, earlier.Names) : null,
            IsVerbose = parsed.Has(methods.Verbose),
        };

        job.WriteLabels(path, format, outcome);
        job.Files.Write(parsed.GetValue(changes), stream => job.WriterOf(outcome).WriteChanges(stream, outcome.Lineage!));
        string note = string.Join(' ', [Path.GetFileName(job.GraphName), .. job.ReadingGiven, .. rules.Given(parsed), .. multicut?.Given(parsed) ?? []]);
        job.Files.Write(parsed.GetValue(certificate), stream => CertificateFile.Write(stream, parsed.GetValue(certificate)!, answer.Solution.Certificate!, note));
        job.Finish(outcome);
    }

    private Request ReadRequest(ParseResult parsed)
    {
        var options = search.Read(parsed) with { Steady = parsed.Has(keepIds), Certify = parsed.Has(certificate) };
        var request = rules.Read(methods.Read(parsed, options), parsed);
        request = multicut?.Read(request, parsed) ?? request;
        string? fault = multicut is not null && request.Pairs is null == request.Terminals is null ? "multicut needs either --pairs FILE or --terminals FILE"
            : parsed.Has(keepIds) && search.InitialPath(parsed) is null ? "--keep-ids needs --initial LABELS"
            : parsed.Has(changes) && !parsed.Has(keepIds) ? "--changes needs --initial LABELS --keep-ids"
            : null;
        request.Check();
        return fault is null ? request : throw CommandException.Usage(fault);
    }
}

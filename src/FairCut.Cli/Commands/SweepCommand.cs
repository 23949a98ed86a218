using System.CommandLine;
using System.Globalization;
using FairCut.Cli.Arguments;
using FairCut.Reports;

namespace FairCut.Cli.Commands;

internal sealed class SweepCommand : GraphCommand
{
    private readonly Option<string> thresholds, matchWeights, folder, labelFormat;
    private readonly TruthFlags truth;
    private readonly MethodFlags methods;
    private readonly RuleFlags rules;
    private readonly SearchFlags search;

    public SweepCommand()
        : base("sweep", "Read scores once and solve at each of several thresholds, to choose one.")
    {
        thresholds = this.Text("--thresholds", "A,B,...", "The thresholds to try.");
        matchWeights = this.Text("--match-weights", "A,B,...", "The same as Splink match weights.");
        truth = new TruthFlags(this);
        folder = this.Text("--output", "FOLDER", "Write each threshold's labels here, as threshold-0.9.csv and so on.", "-o");
        labelFormat = OutputFlags.LabelFormatOption(this);
        (methods, rules, search) = (new MethodFlags(this), new RuleFlags(this), new SearchFlags(this));
        AddSharedOptions();
    }

    public override string[] Examples =>
    [
        "faircut sweep examples/customers.csv --thresholds 0.3,0.5,0.9,0.99 --objective min-sum",
        "faircut sweep examples/customers.csv --match-weights 0,2,4 --truth examples/customers-truth.csv --report sweep.html",
    ];

    protected override void Run(Job job)
    {
        var parsed = job.Parsed;
        decimal[] values = ReadThresholds(job);
        var request = rules.Read(methods.Read(parsed, search.Read(parsed)), parsed);
        request.Check();
        var format = OutputFlags.LabelFormatOf(parsed, labelFormat, path: null);
        string?[] paths = OutputFlags.PathsIn(parsed.GetValue(folder), values.Select(value => $"threshold-{value}"), format);
        job.Claim(paths, search.InitialPath(parsed), [.. rules.InputPaths(parsed), truth.Path(parsed)]);

        var reading = job.Reading with { Threads = request.Options.Threads, KeepsScores = true };
        var file = job.ReadGraph(parsed.Has(thresholds) ? reading with { Threshold = values[0] } : reading with { MatchWeight = values[0] });
        var (earlier, known) = (search.ReadInitial(parsed, file, job.Reading, job.Terminal), truth.Read(job, file.Graph));
        request = rules.Bind(request with { Options = request.Options with { InitialLabels = earlier?.Labels } }, parsed, file, job.Reading, job.Terminal);

        // A threshold that does not suit the scores is refused before any work.
        if (parsed.Has(thresholds) && values[^1] >= 1)
        {
            file.AtThreshold(values[^1]);
        }

        void WriteLabels(int index, Outcome point) => job.WriteLabels(paths[index], format, point);
        job.Finish(job.Solve((progress, cancellation) => Outcome.OfSweep(job.GraphName, file, values, request, known, progress, WriteLabels, cancellation)));
    }

    // In rising order, so that each point's neighbour is the one before.
    private decimal[] ReadThresholds(Job job)
    {
        var option = job.Parsed.Has(thresholds) ? thresholds : matchWeights;
        if (job.Parsed.Has(thresholds) == job.Parsed.Has(matchWeights) || job.Reading is not { Threshold: null, MatchWeight: null })
        {
            throw CommandException.Usage("sweep needs either --thresholds A,B,... or --match-weights A,B,..., and no single threshold");
        }

        string text = job.Parsed.GetRequiredValue(option);
        decimal Parse(string word) => decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? value
            : throw Flags.Bad(option, text, "numbers with commas between them");
        return [.. text.Split(',').Select(Parse).Distinct().Order()];
    }
}

using FairCut.Options;
using FairCut.Reports;

namespace FairCut.Cli.Commands;

/// <summary>A command that seeks one clustering.</summary>
internal abstract class ClusteringCommand(string name, string description) : GraphCommand(name, description)
{
    protected override void Run(Job job)
    {
        var flags = job.Flags;
        string? path = flags.Text(Opt.Labels);
        job.Outputs.ClaimLabels(path);

        var (question, _, earlier) = job.Read();
        if (job.Outputs.ReplacesInitial)
        {
            earlier!.RefuseLoss(job.Outputs.LabelFormatOf(path!));
        }

        var outcome = job.Solve((progress, cancellation) =>
            Completed(question).Solve(earlier?.File.Names ?? [], earlier?.File.LastLabel, progress, cancellation));
        job.Outputs.WriteLabels(path, outcome);
        job.Outputs.Write(Opt.Certificate, stream =>
        {
            var typed = flags.Typed(
                [.. OptionTable.Reading, .. OptionTable.Rules, .. OptionTable.Balance,
                    .. OptionTable.Multicut, .. OptionTable.Communities, Opt.Lifted]);
            string note = string.Join(' ', typed.Prepend(Path.GetFileName(job.GraphName)));
            decimal? imbalance = flags.Has(Opt.Imbalance) ? null : outcome.Question.Options.Constraints.ImbalancePercent;
            note += imbalance is null ? "" : $" --imbalance {imbalance}";
            outcome.Solution!.Certificate!.WriteTo(stream, note);
        });
        job.Finish(outcome);
    }

    /// <summary>The question with the defaults of the command's own job.</summary>
    protected virtual Question Completed(Question question) => question;
}

using FairCut.Cli.Output;
using FairCut.Options;
using FairCut.Reports;

namespace FairCut.Cli.Commands;

/// <summary>A command that seeks one clustering.</summary>
internal abstract class ClusteringCommand(string name, string description) : GraphCommand(name, description)
{
    protected override void Run(Job job)
    {
        var flags = job.Flags;
        if (flags.Has(Opt.KeepIds) && !flags.Has(Opt.Initial))
        {
            throw CommandException.Usage("--keep-ids needs --initial LABELS");
        }

        if (flags.Has(Opt.Changes) && !flags.Has(Opt.KeepIds))
        {
            throw CommandException.Usage("--changes needs --initial LABELS --keep-ids");
        }

        string? path = flags.Text(Opt.Labels);
        var format = LabelPaths.FormatOf(flags, path);
        job.Claim([path]);

        var (question, _, earlier) = job.Read();
        var outcome = job.Solve((progress, cancellation) =>
            question.Solve(earlier?.Names ?? [], earlier?.LastLabel, progress, cancellation));
        job.WriteLabels(path, format, outcome);
        job.Write(Opt.Changes, stream => job.WriterOf(outcome).WriteChanges(stream, outcome.Lineage!));
        job.Write(Opt.Certificate, stream =>
        {
            var typed = flags.Typed(
                [.. OptionTable.Reading, .. OptionTable.Rules, .. OptionTable.Multicut, .. OptionTable.Communities, Opt.Lifted]);
            string note = string.Join(' ', typed.Prepend(Path.GetFileName(job.GraphName)));
            CertificateFile.Write(stream, flags.Text(Opt.Certificate)!, outcome.Solution!.Certificate!, note);
        });
        job.Finish(outcome);
    }
}

using System.CommandLine;
using FairCut.Options;

namespace FairCut.Cli.Commands;

internal sealed class VerifyCommand : GraphCommand
{
    private readonly Argument<string> labels = new("LABELS") { Description = "The clustering, from any program." };
    private readonly Argument<string> certificate = new("CERTIFICATE") { Description = "What --certificate wrote." };

    public VerifyCommand()
        : base("verify", "Check a certificate's bound and some labels, with no solver. Give the reading options and rules of the solve.")
    {
        Add(labels);
        Add(certificate);
    }

    public override string[] Examples => ["faircut verify examples/orchestra.csv labels.csv proof.txt"];

    protected override void Run(Job job)
    {
        string labelsPath = job.Parsed.GetRequiredValue(labels);
        string certificatePath = job.Parsed.GetRequiredValue(certificate);
        using var evidence = Path.Exists(certificatePath)
            ? File.OpenRead(certificatePath)
            : throw CommandException.Input($"{certificatePath}: there is no such file");

        var (question, _, given) = job.ReadLabelled(labelsPath);
        job.Finish(question.Verify(given, evidence, (Objective?)job.Flags.Choice(Opt.Checked), CancellationToken.None));
    }
}

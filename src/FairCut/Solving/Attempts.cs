namespace FairCut.Solving;

/// <summary>Runs the stages of a solve once or several times, and keeps the best of what each attempt found.</summary>
internal static class Attempts
{
    /// <summary>Each further attempt gets so many times the work, so the earlier ones cost little. Then only its seed is new.</summary>
    private const int Growth = 4, LargestFactor = 1024;

    public static Findings Run(Setting setting, Func<SolveRun, Findings> stages)
    {
        var options = setting.Options;
        Findings With(SolveOptions changed) => stages(new SolveRun(setting with { Options = changed }));
        Findings? TryWith(SolveOptions changed)
        {
            try
            {
                return With(changed);
            }
            catch (InfeasibleException)
            {
                return null;
            }
        }

        // A time limit may cut a long search at a bad moment. So default effort goes first, with all the time that it needs.
        bool startsSafely = options is { Effort: > Effort.Default, TimeLimit: not null };
        var found = startsSafely ? TryWith(options with { Effort = Effort.Default }) : null;
        if (found is null)
        {
            found = With(options);
        }
        else if (!setting.Stop.IsSet)
        {
            found = TryWith(options)?.Joined(found) ?? found;
        }

        while (SeeksProof(setting) && found.LeavesGap && !setting.Stop.IsSet)
        {
            int factor = Math.Min(Growth * options.WorkFactor, LargestFactor);
            options = options with { WorkFactor = factor, Seed = unchecked(options.Seed + 1) };
            found = TryWith(options)?.Joined(found) ?? found;
        }

        return found;
    }

    // No bound on the total knows of a cap or of lifted pairs, so under those more work need never end in a proof.
    private static bool SeeksProof(Setting setting)
    {
        bool isCappedSum = setting.Objective.IsSum && setting.Options.HasCap;
        return setting.Options.Effort == Effort.Max && !isCappedSum && setting.Problem.Input.Assembled.Connecting is null;
    }
}

namespace FairCut.Support;

/// <summary>Cuts items of unequal weight into consecutive runs, to be the jobs of a parallel loop.</summary>
internal static class Runs
{
    /// <summary>The first item of each run, and then the number of items. A run ends as soon as it weighs enough.</summary>
    public static List<int> Starts(int count, int enough, Func<int, int> weightOf)
    {
        List<int> starts = [0];
        for (int item = 0, weight = 0; item < count; item++)
        {
            weight += weightOf(item);
            if (weight >= enough || item == count - 1)
            {
                starts.Add(item + 1);
                weight = 0;
            }
        }

        return starts;
    }
}

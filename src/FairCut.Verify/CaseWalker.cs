namespace FairCut.Verify;

/// <summary>
/// Walks a tree of cases, which is written first side first. Whatever is assumed in a case is taken back when it is
/// left.
/// </summary>
internal sealed class CaseWalker(Lines lines)
{
    private const int MostDepth = 1_000_000;

    private readonly Stack<Action> undo = new();
    private readonly Stack<(int Undo, Action Enter)> secondSides = new();

    /// <summary>Applies rules until every case is closed. A rule returns whether it closed its case.</summary>
    public void Walk(Func<string, bool> applyRule)
    {
        while (true)
        {
            if (!applyRule(lines.Peek()))
            {
                continue;
            }

            bool isOpen = secondSides.TryPop(out var second);
            while (undo.Count > second.Undo)
            {
                undo.Pop()();
            }

            if (!isOpen)
            {
                return;
            }

            second.Enter();
        }
    }

    /// <summary>Enters one side of a question now, and the other once that is closed.</summary>
    public bool Split(bool first, Action<bool> assume)
    {
        lines.Require(secondSides.Count < MostDepth, "the cases are nested too deeply");
        secondSides.Push((undo.Count, () => assume(!first)));
        assume(first);
        return false;
    }

    public void OnLeaving(Action takeBack) => undo.Push(takeBack);
}

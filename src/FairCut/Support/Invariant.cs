using System.Runtime.CompilerServices;

namespace FairCut.Support;

/// <summary>Recounts of what is kept up to date step by step. They are slow, so only the switch FairCut.Checked runs them.</summary>
internal static class Invariant
{
    public static readonly bool IsChecked = AppContext.TryGetSwitch("FairCut.Checked", out bool isOn) && isOn;

    public static void Require(bool holds, [CallerArgumentExpression(nameof(holds))] string claim = "")
    {
        if (!holds)
        {
            throw new InternalErrorException($"it does not hold that {claim}");
        }
    }
}

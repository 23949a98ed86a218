using System.Text;
using FairCut.Formats;
using static FairCut.Tests.Formats.Reading;

namespace FairCut.Tests.Formats;

/// <summary>Damages files at random, and reads the result.</summary>
internal static class Damage
{
    // Any exception but InputException fails the test.
    public static bool IsRefused(byte[] bytes, ReadOptions? options = null)
    {
        try
        {
            Assert.Distinct(Read(bytes, options).Graph.Ids);
            return false;
        }
        catch (InputException fault)
        {
            Assert.Matches(@"^input[,:] [^\n]+$", fault.Message);
            return true;
        }
    }

    public static byte[] Mutate(byte[] bytes, Random random)
    {
        string[] tokens = ["\"", "\n", "\r", " ", ",", ";", "-", "0", "99999999999", "e999", "[", "]", "<", "*", "#", "%", "\t", "é"];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            int at = random.Next(bytes.Length);
            bytes = random.Next(5) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[Math.Min(bytes.Length, at + random.Next(1, 9))..]],
                2 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], .. Encoding.UTF8.GetBytes(tokens[random.Next(tokens.Length)]), .. bytes[at..]],
            };
        }

        return bytes;
    }
}

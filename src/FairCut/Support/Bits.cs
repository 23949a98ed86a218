using System.Numerics;

namespace FairCut.Support;

/// <summary>A set of small integers. Millions of them fit in a core's own cache, where a look-up at random is still quick.</summary>
internal readonly struct Bits(int capacity)
{
    private readonly ulong[] words = new ulong[capacity / 64 + 1];

    public int WordCount => words.Length;

    /// <summary>1 if the item is in the set, else 0.</summary>
    public ulong this[int item] => (words[item >> 6] >> item) & 1;

    public bool Contains(int item) => this[item] != 0;

    public void Add(int item) => words[item >> 6] |= 1UL << item;

    public void Remove(int item) => words[item >> 6] &= ~(1UL << item);

    /// <summary>Sorts distinct items by way of this set, which is empty before and after.</summary>
    public void Sort(Span<int> items)
    {
        foreach (int item in items)
        {
            Add(item);
        }

        for (int word = 0, filled = 0; filled < items.Length; words[word++] = 0)
        {
            for (ulong rest = words[word]; rest != 0; rest &= rest - 1)
            {
                items[filled++] = 64 * word + BitOperations.TrailingZeroCount(rest);
            }
        }
    }
}

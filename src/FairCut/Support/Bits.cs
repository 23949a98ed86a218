namespace FairCut.Support;

/// <summary>A set of small integers. Millions of them fit in a core's own cache, where a look-up at random is still quick.</summary>
internal readonly struct Bits(int capacity)
{
    private readonly ulong[] words = new ulong[capacity / 64 + 1];

    /// <summary>Bit b of word w is the item 64 w + b.</summary>
    public Span<ulong> Words => words;

    /// <summary>1 if the item is in the set, else 0.</summary>
    public ulong this[int item] => (words[item >> 6] >> item) & 1;

    public bool Contains(int item) => this[item] != 0;

    public void Add(int item) => words[item >> 6] |= 1UL << item;

    public void Remove(int item) => words[item >> 6] &= ~(1UL << item);

    public void Set(int item, bool isIn) => words[item >> 6] = (words[item >> 6] & ~(1UL << item)) | ((isIn ? 1UL : 0) << item);

    /// <summary>Adds the item if the bit is 1, with no branch.</summary>
    public void AddIf(int item, ulong bit) => words[item >> 6] |= bit << item;

    /// <summary>Empties this set into another of the same capacity.</summary>
    public void MoveTo(Bits other)
    {
        for (int word = 0; word < words.Length; words[word++] = 0)
        {
            other.words[word] |= words[word];
        }
    }
}

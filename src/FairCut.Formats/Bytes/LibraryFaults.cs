namespace FairCut.Formats.Bytes;

/// <summary>The libraries that read tables report a damaged file with whatever exception the damage happens to cause.</summary>
internal static class LibraryFaults
{
    /// <summary>The same chunks, with any such exception as an <see cref="InvalidDataException"/>.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> AsInvalidData(IEnumerable<ReadOnlyMemory<byte>> chunks)
    {
        using var cursor = chunks.GetEnumerator();
        while (MoveNext(cursor))
        {
            yield return cursor.Current;
        }
    }

    private static bool MoveNext(IEnumerator<ReadOnlyMemory<byte>> cursor)
    {
        try
        {
            return cursor.MoveNext();
        }
        catch (Exception failure) when (failure is not (InvalidDataException or OperationCanceledException))
        {
            throw new InvalidDataException($"it is damaged, or is not the kind of table that it starts like ({failure.Message})", failure);
        }
    }
}

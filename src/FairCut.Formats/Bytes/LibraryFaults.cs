namespace FairCut.Formats.Bytes;

/// <summary>
/// The libraries that unpack files report a damaged one with whatever exception the damage happens to cause.
/// </summary>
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
        catch (Exception failure) when (IsDamage(failure))
        {
            throw new InvalidDataException($"it is damaged or cut short ({failure.Message})", failure);
        }
    }

    // Our own refusals name their cause already, and a library that cannot be loaded is no fault of the file.
    private static bool IsDamage(Exception failure) =>
        failure.GetBaseException() is not (InvalidDataException or OperationCanceledException or DllNotFoundException);
}

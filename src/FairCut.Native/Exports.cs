using System.Runtime.InteropServices;

namespace FairCut.Native;

/// <summary>The functions of faircut.h. No exception may leave them, since that would end the process.</summary>
internal static unsafe class Exports
{
    private const int InterfaceVersion = 1;

    private static string? folder;

    [UnmanagedCallersOnly(EntryPoint = "faircut_version")]
    public static int Version() => InterfaceVersion;

    // The runtime would look beside the program, which for Python is the interpreter.
    [UnmanagedCallersOnly(EntryPoint = "faircut_locate")]
    public static void Locate(byte* path)
    {
        if (Interlocked.Exchange(ref folder, Text(path)) is null)
        {
            string extension = OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so";
            foreach (var user in (Type[])[typeof(Google.OrTools.Sat.CpModel), typeof(ParquetSharp.ParquetFileReader)])
            {
                NativeLibrary.SetDllImportResolver(user.Assembly, (name, _, _) =>
                    NativeLibrary.Load(Path.Combine(folder!, name + extension)));
            }
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "faircut_start")]
    public static long Start(byte* operation, byte* request, NativeArray* arrays, int count)
    {
        var call = new Call();
        call.Attempt(() =>
        {
            var copies = new Dictionary<string, Array>();
            for (int index = 0; index < count; index++)
            {
                copies[Text(arrays[index].Name)] = arrays[index].Copy();
            }

            call.Start(Text(operation), Text(request), copies);
        });
        return Handles.Add(call);
    }

    [UnmanagedCallersOnly(EntryPoint = "faircut_wait")]
    public static int Wait(long handle, int milliseconds) => Handles.Find<Call>(handle)?.Wait(Math.Max(0, milliseconds)) switch
    {
        true => 1,
        false => 0,
        null => -1,
    };

    [UnmanagedCallersOnly(EntryPoint = "faircut_cancel")]
    public static void Cancel(long handle) => Handles.Find<Call>(handle)?.Cancel();

    [UnmanagedCallersOnly(EntryPoint = "faircut_reply")]
    public static int Reply(long handle, NativeArray* array)
    {
        if (array is null || Handles.Find<Call>(handle)?.Pin(Text(array->Name)) is not { } found)
        {
            return 0;
        }

        array->PointTo(found);
        return 1;
    }

    [UnmanagedCallersOnly(EntryPoint = "faircut_release")]
    public static void Release(long handle) => (Handles.Remove(handle) as Call)?.Dispose();

    [UnmanagedCallersOnly(EntryPoint = "faircut_main")]
    public static int RunCommand(int count, byte** arguments)
    {
        try
        {
            var words = new string[count];
            for (int index = 0; index < count; index++)
            {
                words[index] = Text(arguments[index]);
            }

            return Cli.Entry.Run(words);
        }
        catch (Exception failure)
        {
            Console.Error.WriteLine($"faircut: {failure}");
            return (int)Cli.ExitStatus.InternalError;
        }
    }

    private static string Text(byte* text) => Marshal.PtrToStringUTF8((nint)text) ?? "";
}

/// <summary>The struct faircut_array.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeArray
{
    private static readonly Type[] Types = [typeof(byte[]), typeof(int[]), typeof(long[]), typeof(float[]), typeof(double[])];

    public byte* Name;
    public void* Data;
    public long Length;
    public int Type;

    public readonly Array Copy()
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)Length, Data is null ? 0 : (ulong)Array.MaxLength, "the length of an array");
        return Type switch
        {
            0 => new ReadOnlySpan<byte>(Data, (int)Length).ToArray(),
            1 => new ReadOnlySpan<int>(Data, (int)Length).ToArray(),
            2 => new ReadOnlySpan<long>(Data, (int)Length).ToArray(),
            3 => new ReadOnlySpan<float>(Data, (int)Length).ToArray(),
            4 => new ReadOnlySpan<double>(Data, (int)Length).ToArray(),
            _ => throw new ArgumentException($"There is no type {Type} of array."),
        };
    }

    public void PointTo(GCHandle pinned)
    {
        var array = (Array)pinned.Target!;
        Data = (void*)pinned.AddrOfPinnedObject();
        Length = array.Length;
        Type = Array.IndexOf(Types, array.GetType());
    }
}

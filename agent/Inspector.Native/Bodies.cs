using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>A method that has been given other IL, or that the runtime has asked about. It stays for the life of the process.</summary>
internal unsafe struct Body
{
    public Body* Next;
    public nint Module;
    public int Token;

    /// <summary>What the runtime has reported since the last request.</summary>
    public int Error;

    /// <summary>A method header and its IL, then the map of offsets. Null for the method's own.</summary>
    public byte* Bytes;
    public int Length, MapEntries;

    /// <summary>Whether it was compiled anew only because it had inlined another.</summary>
    public bool IsInliner;
}

/// <summary>The runtime asks for bodies on the app's threads, at any time. Use the table between Lock and Unlock, and call nothing meanwhile that waits.</summary>
internal static unsafe class Bodies
{
    public const int Buckets = 1024;

    private static int _isLocked;

    public static Body** Table { get; private set; }

    public static void Create() => Table = (Body**)NativeMemory.AllocZeroed(Buckets, (nuint)sizeof(nint));

    public static void Lock()
    {
        while (Interlocked.Exchange(ref _isLocked, 1) == 1) ProfilerThread.Nap();
    }

    public static void Unlock() => Volatile.Write(ref _isLocked, 0);

    /// <summary>Adds it if it is new.</summary>
    public static Body* Of(nint module, int token)
    {
        var bucket = Table + (token & (Buckets - 1));
        for (var known = *bucket; known is not null; known = known->Next)
        {
            if (known->Module == module && known->Token == token) return known;
        }

        var added = (Body*)NativeMemory.Alloc((nuint)sizeof(Body));
        *added = new Body { Next = *bucket, Module = module, Token = token };
        return *bucket = added;
    }
}

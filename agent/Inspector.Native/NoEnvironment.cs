namespace Inspector.Native;

/// <summary>
/// The linker sends this library's calls of getenv here. Its own garbage collector would otherwise obey the app's DOTNET_GC
/// variables, and where it cannot start with those, the process ends. WatchTests holds this.
/// </summary>
internal static class NoEnvironment
{
    // It runs before the library's runtime has started, so it can do no more than return.
    [System.Runtime.RuntimeExport("__wrap_getenv")]
    public static nint Get(nint name) => 0;
}

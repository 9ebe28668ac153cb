namespace System.Runtime;

/// <summary>The NativeAOT compiler knows this by its name. Unlike UnmanagedCallersOnly, it gives a symbol that does not enter the runtime.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class RuntimeExportAttribute(string entry) : Attribute
{
    public string Entry => entry;
}

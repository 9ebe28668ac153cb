namespace System.Runtime.CompilerServices;

/// <summary>The runtime knows it by name, and lets an assembly that has it use the private parts of the one that it names.</summary>
[AttributeUsage(AttributeTargets.Assembly | AttributeTargets.Class, AllowMultiple = true)]
public sealed class IgnoresAccessChecksToAttribute(string assemblyName) : Attribute
{
    public string AssemblyName => assemblyName;
}

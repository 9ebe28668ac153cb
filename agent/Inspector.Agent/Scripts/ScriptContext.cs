using System.Reflection;
using System.Runtime.Loader;

namespace Inspector.Agent.Scripts;

/// <summary>Holds compiled code. It is collectible, and unloads by itself once nothing refers to it. So it must lead to its own assemblies only weakly.</summary>
internal sealed class ScriptContext(ScriptAssemblies assemblies) : AssemblyLoadContext("Inspector console", isCollectible: true)
{
    public Assembly Add(ReadOnlyMemory<byte> image) => LoadFromStream(new MemoryStream(image.ToArray()));

    protected override Assembly? Load(AssemblyName assemblyName) => assemblyName.Name is { } name ? assemblies.Find(name) : null;
}

using System.Reflection;
using Inspector.Agent.Hosting;
using Inspector.Agent.Values;

namespace Inspector.Agent.Runtime;

/// <summary>The loaded modules by the address of the runtime's own structure for each, as the profiler API knows them. Holding this keeps them from being unloaded.</summary>
internal sealed class NativeModules
{
    private readonly Dictionary<nint, Module> _modules = [];

    public NativeModules() => AddNew();

    public IReadOnlyDictionary<nint, Module> All => _modules;

    /// <summary>0 where this runtime does not tell.</summary>
    public static nint AddressOf(Module module) => Value.Of(module)["m_pData"] is var id && id.Type == typeof(nint) ? id.Bits<nint>() : 0;

    public void AddNew()
    {
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
        {
            if (AddressOf(assembly.ManifestModule) is not 0 and var address) _modules.TryAdd(address, assembly.ManifestModule);
        }
    }

    public MethodBase? Resolve(nint module, int token)
    {
        try
        {
            // A dynamic method's token has no row.
            return (token & 0xffffff) == 0 ? null : _modules.GetValueOrDefault(module)?.ResolveMethod(token);
        }
        catch (ArgumentException error)
        {
            AgentLog.Report("Naming a frame", error);
            return null;
        }
    }
}

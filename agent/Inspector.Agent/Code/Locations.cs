using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Types;

namespace Inspector.Agent.Code;

/// <summary>Puts modules and places in them on the wire. It opens no file.</summary>
internal static class Locations
{
    private static readonly ConditionalWeakTable<Module, ModuleInfo> Modules = [];

    public static ModuleInfo Describe(Module module) => Modules.GetValue(module, static module =>
    {
        var assembly = module.Assembly;
        var path = assembly.IsDynamic || assembly.Location.Length == 0 ? null : assembly.Location;
        return new ModuleInfo
        {
            Id = module.ModuleVersionId.ToString("N"),
            Name = AssemblyRanks.NameOf(assembly),
            Path = path,
            Bundle = path is null && !assembly.IsDynamic ? Environment.ProcessPath : null,
            Owner = AssemblyRanks.OwnerOf(assembly),
        };
    });

    /// <summary>The module is null for a dynamic method, which lies in none.</summary>
    public static (CodeLocation Location, ModuleInfo? Module) Of(MethodBase method, int? offset = null)
    {
        if (method.DeclaringType is null) return (new CodeLocation { Module = "", Token = 0, Name = method.Name }, null);
        var module = Describe(method.Module);
        return (new CodeLocation { Module = module.Id, Token = method.MetadataToken, Offset = offset, Name = module.Path is null ? GeneratedNames.DescribeMethod(method) : null }, module);
    }
}

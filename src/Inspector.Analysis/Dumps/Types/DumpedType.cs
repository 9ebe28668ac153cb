using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>A type with its arguments: a definition, or an element with a suffix such as "[]". One that only a signature names has no layout.</summary>
internal sealed class DumpedType(Dump dump)
{
    private const int Depth = 256;

    private Dictionary<string, DumpedField>? _byName;

    public Dump Dump => dump;

    public Definition? Definition { get; init; }

    public IReadOnlyList<DumpedType> Arguments { get; init; } = [];

    public DumpedType? Element { get; init; }

    public string Suffix { get; init; } = "";

    /// <summary>For a struct inside another value, it may be that of an instantiation which is laid out alike.</summary>
    public ClrType? Layout { get; init; }

    public bool IsArray => Suffix is ['[', ..];

    /// <summary>Only for one with a layout.</summary>
    public bool IsStruct => Layout is { IsValueType: true } && Element is null;

    public bool IsDelegate => Base?.Key == "System.MulticastDelegate";

    /// <summary>For a type of the framework's that is not nested, its name as metadata has it: "System.Collections.Generic.List`1".</summary>
    public string? Key => field ??= Definition is { Outer: null, Module.Owner: CodeOwner.Framework } type ? $"{type.Namespace}.{type.Name}" : null;

    public string Name => field ??= Spelling.Of(this, qualified: true);

    public string Short => field ??= Spelling.Of(this, qualified: false);

    /// <summary>For an array, that of its elements.</summary>
    public DumpModule? Module => Element?.Module ?? Definition?.Module;

    public bool IsOwn => Module?.IsOwn == true || Element?.IsOwn == true || Arguments.Any(argument => argument.IsOwn);

    public DumpedType? Base => field ??= dump.Types.Of(Layout?.BaseType);

    /// <summary>Itself, then its base types.</summary>
    public IEnumerable<DumpedType> Levels
    {
        get
        {
            for (var (level, depth) = (this, 0); level is not null && depth < Depth; level = level.Base, depth++) yield return level;
        }
    }

    /// <summary>Of an instance: its own first, as declared, then the inherited ones.</summary>
    public IReadOnlyList<DumpedField> Fields => field ??=
        [.. Levels.SelectMany(level => (level.Layout?.Fields ?? []).Where(found => found.ContainingType.MethodTable == level.Layout!.MethodTable).OrderBy(found => found.Token).Select(found => new DumpedField(level, found)))];

    /// <summary>Of a struct: that of its widest field.</summary>
    public int Alignment => Key is "System.Int128" or "System.UInt128" ? 16
        : Fields.Select(found => found.IsStruct ? found.Type?.Alignment ?? Dump.Word : found.Clr.Size).DefaultIfEmpty(1).Max();

    public IReadOnlyList<TypeMember> Members => field ??= MemberTable.Of(this, Fields, raw: false);

    public IReadOnlyList<TypeMember> RawMembers => field ??= MemberTable.Of(this, Fields, raw: true);

    /// <summary>Set by <see cref="Views"/> when it first meets the type.</summary>
    public Func<Value, View>? Previewer { get; set; }

    /// <summary>Where names clash, that of the base type: previewers ask for the framework's fields.</summary>
    public DumpedField? Field(string name) => (_byName ??= Fields.Reverse().DistinctBy(found => found.Name).ToDictionary(found => found.Name)).GetValueOrDefault(name);

    public bool Has(params string[] fields) => fields.All(name => Field(name) is not null);

    public bool Is(string key) => Levels.Any(level => level.Key == key);
}

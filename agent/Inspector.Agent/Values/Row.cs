using System.Diagnostics;
using Inspector.Agent.Computing;
using Inspector.Agent.Types;

namespace Inspector.Agent.Values;

/// <summary>A member before it goes on the wire: its value is still the live one.</summary>
internal sealed record Row(string Name, MemberKind Kind, string Path, Value Value)
{
    /// <summary>Set where the row has a getter instead of a value.</summary>
    public Getter? Getter { get; init; }

    /// <summary>Set where that getter has been run already.</summary>
    public Computed? Computed { get; init; }

    public bool NonPublic { get; init; }

    public string? DeclaredBy { get; init; }

    public bool Open { get; init; }

    public DebuggerBrowsableState? Browsable { get; init; }

    public static Row Fact(string name, Value value) => new(name, MemberKind.Property, PathText.Member(name), value);

    public static Row Root(string name, string path, Value value) => new(name, MemberKind.Root, path, value);

    /// <summary>The owner is null for a static member.</summary>
    public static Row Of(TypeMember member, Value owner, Value value) => new(member.Name, member.Kind, member.Step, value)
    {
        Getter = member.Getter is { } method ? new Getter(method, owner) : null,
        NonPublic = member.NonPublic,
        DeclaredBy = member.DeclaredBy,
        Browsable = member.Browsable,
    };
}

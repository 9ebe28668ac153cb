namespace Inspector.Protocol;

/// <summary>The agent's half of a console: it describes the process to a compiler, and runs what that has made. It goes with its connection.</summary>
[ActorSpec]
public abstract partial class ScriptsSpec : Actor
{
    /// <summary>What code can name. The assemblies are left out if the stamp is that of the last answer, and still holds.</summary>
    public abstract Outcome<ScriptScope> Describe(ActorCall call, string? stamp = null);

    /// <summary>Sends the metadata of an assembly that was described, for one whose file the tool lacks or that has changed. An older agent sends only those that are loaded.</summary>
    [Bulk]
    public abstract Outcome<Done> Metadata(ActorCall call, string name);

    /// <summary>Gives a name to the value behind an object or long string actor, or at a path, which starts from the actor if both are given, and holds it. Returns the name, which is made up if none is given.</summary>
    public abstract Outcome<string> Bind(ActorCall call, string? name = null, string? actor = null, string? path = null);

    /// <summary>The C# type of what can be assigned to a row.</summary>
    public abstract Outcome<string> TypeOf(ActorCall call, RowAddress row);

    /// <summary>Fails with "timedOut" or "cancelled" where the code was stopped or left behind.</summary>
    public abstract Outcome<ScriptResult> Run(ActorCall call, CompiledScript script, string pool, int milliseconds);

    /// <summary>Stops the script of this name, now or as soon as it runs. Unlike a cancellation, this leaves "run" to say how that went.</summary>
    public abstract Outcome<Done> Stop(ActorCall call, string name);
}

/// <summary>A row, by the object actor that lists it and its name there.</summary>
[Wire]
public sealed record RowAddress
{
    public required string Owner { get; init; }

    public required string Name { get; init; }
}

[Wire]
public sealed record ScriptScope
{
    public required string Stamp { get; init; }

    /// <summary>One of each name: all that are loaded, and all that the app could load by name.</summary>
    public IReadOnlyList<ScriptAssembly>? Assemblies { get; init; }

    /// <summary>Exposed objects and bound values.</summary>
    public required IReadOnlyList<ScriptVariable> Variables { get; init; }
}

[Wire]
public sealed record ScriptAssembly
{
    public required string Name { get; init; }

    /// <summary>Absent for one that was not loaded from a file of its own.</summary>
    public string? Path { get; init; }

    /// <summary>Its module version id. Absent for one that is not loaded.</summary>
    public string? Mvid { get; init; }

    public bool IsFramework { get; init; }

    /// <summary>Whether it seems to be the app's own code.</summary>
    public bool IsOwn { get; init; }
}

[Wire]
public sealed record ScriptVariable
{
    public required string Name { get; init; }

    /// <summary>The value's real type as C# source, or the nearest one that can be written.</summary>
    public required string Type { get; init; }

    /// <summary>Whether it is a held thread's. It then hides one that the console has declared.</summary>
    public bool Held { get; init; }
}

/// <summary>One submission of a C# script, as Roslyn emits it.</summary>
[Wire]
public sealed record CompiledScript
{
    /// <summary>The assembly's name. The same name always stands for the same image.</summary>
    public required string Name { get; init; }

    public required ReadOnlyMemory<byte> Image { get; init; }

    /// <summary>Whether it ends in an expression that has a value.</summary>
    public bool HasValue { get; init; }

    /// <summary>Whether later submissions build on it, unless it is refused.</summary>
    public bool Declares { get; init; }

    /// <summary>Whether it runs under the guard. On a read-only connection all do.</summary>
    public bool Safe { get; init; }

    /// <summary>Whether it is only a look: it runs under the guard, and "$_" stays as it is.</summary>
    public bool Peeks { get; init; }

    /// <summary>The row that gets its value. Absent for none.</summary>
    public RowAddress? AssignTo { get; init; }
}

[Wire]
public sealed record ScriptResult
{
    /// <summary>The value, or the exception. Absent where the code has no value, or was refused.</summary>
    public Grip? Value { get; init; }

    public bool Threw { get; init; }

    /// <summary>Absent unless the guard has stopped it.</summary>
    public Refused? Refused { get; init; }

    /// <summary>The path of what the code gave to inspect(). Absent if it did not call that.</summary>
    public string? Reveal { get; init; }
}

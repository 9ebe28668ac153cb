namespace Inspector.Protocol;

/// <summary>What the tool and the agent agree on outside the pipe.</summary>
public static class AgentContract
{
    /// <summary>The endpoint that a starting agent calls, so that "inspector run" learns of it.</summary>
    public const string LauncherVariable = "INSPECTOR_LAUNCHER";

    /// <summary>Set to 1, holds Main until a client resumes it. The hook, which references nothing, spells it too.</summary>
    public const string WaitVariable = "INSPECTOR_WAIT";

    /// <summary>Set to anything but 0 in the target, makes every connection read-only.</summary>
    public const string ReadOnlyVariable = "INSPECTOR_READ_ONLY";

    /// <summary>Set to 0 in a target that starts with the hook, keeps it from recording anything before a client asks.</summary>
    public const string BacklogVariable = "INSPECTOR_BACKLOG";

    /// <summary>A collector's base URL, or 1 for that of the OTEL_ variables, has a target that starts with the hook export its spans. The hook spells it too.</summary>
    public const string ExportVariable = "INSPECTOR_OTLP";

    public const string HookFile = "Inspector.Hook.dll";

    /// <summary>The profiler library answers to any class id; this one names it in the runtime's logs.</summary>
    public static Guid ProfilerId { get; } = new("7c1d5b0e-52c6-4f0b-9a53-6e0f3b8a41d7");

    /// <summary>Under this one, which the library knows too, it becomes the process's main profiler.</summary>
    public static Guid MainProfilerId { get; } = new("7c1d5b0e-52c6-4f0b-9a53-6e0f3b8a41d8");
}

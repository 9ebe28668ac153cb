using static Inspector.Client.InspectorException;

namespace Inspector.Client;

/// <summary>Each reason why a process cannot be reached, with its remedy.</summary>
internal static class Obstacles
{
    public const int OldestRuntime = 8;

    public static InspectorException NoSuchProcess(object pid) => Unreachable($"There is no process {pid}. 'inspector ps' lists the .NET processes.");

    public static InspectorException Exited(LocalProcess process) => Unreachable($"{process} exited while Inspector was attaching. To catch a short program, start it with 'inspector run --wait'.");

    public static InspectorException OtherUser(LocalProcess process) => Unreachable(
        $"{process} belongs to another user ({process.OtherUser}), and only its own user may inspect it. Run Inspector as that user{(OperatingSystem.IsLinux() ? $", as with: sudo -u '{process.OtherUser}' inspector" : "")}.");

    public static InspectorException Stopped(LocalProcess process) => Unreachable(
        $"{process} is stopped, by a signal or a debugger, so it cannot answer. Let it go on first: kill -CONT {process.Pid}");

    public static InspectorException Hung(LocalProcess process) => Unreachable(
        $"{process} did not answer within {Limits.AttachSeconds} s: its runtime is hung, or paused by a debugger or a long garbage collection. Try again, or take a dump with dotnet-dump.");

    public static InspectorException Crowded(LocalProcess process, Shortage shortage) => Unreachable(
        $"{process} {shortage.Cause}, so attaching could end it. Raise the limit ({shortage.Remedy}), or take the risk with {AgentLoader.RiskVariable}=1.");

    public static InspectorException Paused(LocalProcess process, string setting) => Unreachable(
        $"{process} has not started yet: {setting} makes it wait for a diagnostics tool. Let that tool resume it, or start it without that setting, by 'inspector run --wait'.");

    public static InspectorException TooOld(LocalProcess process) => Unreachable(
        $"{process} runs on {(process.Runtime is { } version ? $".NET {version}" : "a .NET")} that is too old: Inspector needs .NET {OldestRuntime} or later. Restart it with DOTNET_ROLL_FORWARD=LatestMajor, or build it for a newer one.");

    public static InspectorException NativeAot(LocalProcess process) => Unreachable(
        $"{process} was compiled with NativeAOT, so it cannot load the agent. Inspect a build without PublishAot.");

    public static InspectorException Trimmed(LocalProcess process) => Unreachable(
        $"{process} ignores startup hooks, as a trimmed app does, so it cannot load the agent. Inspect a build without PublishTrimmed, and with StartupHookSupport on.");

    public static InspectorException OwnFileSystem(LocalProcess process, string problems) => Unreachable(
        $"{process} has a file system of its own, as in a container, and no folder there takes the agent's files ({problems}). Give it a writable /tmp, or run Inspector inside it with --via.");

    public static InspectorException DidNotStart(LocalProcess process, string? detail) => Unreachable(process.HasLostRuntime
        ? $"The agent could not start in {process}, because the files of its runtime have been removed since it started, as by an update of .NET. Restart it."
        : $"The agent could not start in {process}{(detail is null ? "" : $" ({detail.TrimEnd('.')})")}. It needs an app that is not trimmed, a free thread and a temporary folder that it can write to.");

    public static InspectorException LostHook(LocalProcess process, string hook) => Unreachable(
        $"{process} has had an agent from {Path.GetDirectoryName(hook)}, whose files have been removed, and it cannot load another. Attach with that build of Inspector, or restart the process.");

    public static InspectorException NewerAgent(LocalProcess process, Greeting greeting) => Unreachable(
        $"{process} has the agent of Inspector {greeting.Version}, whose protocol this version does not speak. Upgrade with: dotnet tool update -g Inspector.Tool");

    /// <summary>For a process without a diagnostics port.</summary>
    public static InspectorException NoPort(LocalProcess process)
    {
        if (process.IsNativeAot) return NativeAot(process);
        if (!process.IsDotNet) return Unreachable($"{process} is not a .NET process. 'inspector ps' lists those that are.");
        return Unreachable(process.DiagnosticsSwitch is { } setting
            ? $"{process} has diagnostics turned off by {setting}. Restart it without that, or with 'inspector run', which needs no diagnostics."
            : $"{process} has no diagnostics port: diagnostics are turned off, or its socket in the temporary folder is gone. Restart it with 'inspector run', which needs no port.");
    }
}

using System.Text.Json;
using Inspector.Cli.Output;

namespace Inspector.Cli.Threads;

/// <summary>What "threads --json" prints. docs/hangs.md lists the keys, which are only ever added to.</summary>
internal sealed class ThreadsJson(Utf8JsonWriter json, Func<CallChain, MappedStack> map)
{
    public void Write(TargetInfo target, ThreadReport report)
    {
        json.WriteNumber("pid", target.Pid);
        json.WriteText("process", target.Name);
        json.WriteText("dump", target.Dump);
        json.WriteNumber("pauseMs", report.Pause / 1000.0);
        json.WriteText("note", report.Note);
        json.WriteCount("omittedThreads", report.Omitted);

        var threads = report.Groups.SelectMany(group => group.Threads).ToDictionary(thread => thread.Id);
        json.WriteStartArray("deadlocks");
        foreach (var deadlock in report.Deadlocks)
        {
            json.WriteStartObject();
            json.WriteList("threads", deadlock.Threads.Select(id => threads[id]), Thread);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteList("groups", report.Groups, group =>
        {
            json.WriteNumber("count", group.Threads.Count);
            json.WriteString("state", Words.Name(group.State));
            json.WriteFlag("deadlocked", group.Deadlocked);
            json.WriteList("threads", group.Threads, Thread);
            json.WriteStack(map(group.Stack));
        });
    }

    private void Thread(ThreadInfo thread)
    {
        json.WriteNumber("id", thread.Id);
        json.WriteNumber("systemId", thread.SystemId);
        json.WriteText("name", thread.Name);
        json.WriteFlag("main", thread.Main);
        json.WriteFlag("pool", thread.Pool);
        json.WriteFlag("background", thread.Background);
        json.WriteText("exception", thread.Exception is { } thrown ? Preview.ToText(thrown) : null);
        if (thread.Wait is not { } wait) return;

        json.WriteStartObject("wait");
        json.WriteString("kind", Words.Name(wait.Kind));
        if (wait.Object is { } grip)
        {
            json.WriteStartObject("object");
            json.WriteNumber("number", wait.ObjectNumber);
            json.WriteText("type", grip.Type);
            json.WriteText("preview", Preview.ToText(grip));
            json.WriteEndObject();
        }

        json.WriteStartArray("owners");
        foreach (var owner in wait.Owners) json.WriteNumberValue(owner);
        json.WriteEndArray();
        json.WriteFlag("abandoned", wait.Abandoned);
        if (wait.Timeout is { } timeout) json.WriteNumber("timeoutMs", timeout);
        json.WriteEndObject();
    }
}

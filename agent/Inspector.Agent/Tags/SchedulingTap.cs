using System.Diagnostics.Tracing;
using System.Reflection;
using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Tags;

/// <summary>Links Task.Run, ContinueWith and thread-pool work with no change to the app, from the events that the runtime raises on the threads concerned.</summary>
internal sealed class SchedulingTap : Tap
{
    private const string Tasks = "System.Threading.Tasks.TplEventSource", Pool = "System.Diagnostics.Eventing.FrameworkEventSource";

    private static volatile Scheduling? _open;

    private readonly Listener _listener;

    public SchedulingTap()
    {
        _listener = new(_open = new Scheduling());
        AgentLog.Contain("Waking the thread pool's events", RefreshPool);
    }

    /// <summary>What the calling thread is in the middle of.</summary>
    public static ScheduledWork? Running => _open?.Running;

    public static bool IsWantedBy(Sink sink) => sink.Wishes.Data[SessionList.Switches].ContainsKey(SessionData.LinkTasks);

    public static TaskHistory? HistoryOf(int taskId) => _open?.HistoryOf(taskId);

    /// <summary>Says it in every list that has stacks.</summary>
    public static void Note(string text)
    {
        foreach (var kind in Enum.GetValues<ResourceKind>().Where(static kind => kind != ResourceKind.Metric)) Recorder.Note(kind, text);
    }

    public override void Configure(IReadOnlyList<Sink> sinks)
    {
        if (AppContext.TryGetSwitch("System.Diagnostics.Tracing.EventSource.IsSupported", out var isSupported) && !isSupported)
            Note("This app is built with EventSourceSupport off, so only its tagged tasks can be linked.");

        // Runtime async reports its awaits only in a debugger's mode, which keeps every task alive.
        else if (Environment.Version.Major >= 11)
            Note("An untagged task's link ends at an await in a method that is compiled for runtime async. A tag's does not.");
    }

    public override void Dispose()
    {
        _open = null;
        _listener.Dispose();
    }

    // The pool asks whether anyone listens only as it starts and when a worker takes up work, so an idle one would keep quiet about its next item.
    // Never call this from the listener's callback. That may run inside the source's static constructor, where starting the pool breaks it for good.
    private static void RefreshPool()
    {
        if (!EventSource.GetSources().Any(static source => source.Name == Pool)) return;
        const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;
        var queue = typeof(ThreadPool).GetField("s_workQueue", Any)?.GetValue(null);
        queue?.GetType().GetMethod("RefreshLoggingEnabled", Any, [])?.Invoke(queue, null);
    }

    private sealed class Listener(Scheduling scheduling) : EventListener
    {
        private const EventKeywords Operations = (EventKeywords)0x8, SynchronousWork = (EventKeywords)0x20, PoolWork = (EventKeywords)0x2;
        private const int CompletionNotification = 0;

        public override void Dispose()
        {
            // Before .NET 9, disposing a listener leaves its sources enabled.
            foreach (var source in EventSource.GetSources().Where(static source => source.Name is Tasks or Pool)) DisableEvents(source);
            base.Dispose();
        }

        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == Tasks) EnableEvents(eventSource, EventLevel.Informational, Operations | SynchronousWork);
            if (eventSource.Name == Pool) EnableEvents(eventSource, EventLevel.Verbose, PoolWork);
        }

        protected override void OnEventWritten(EventWrittenEventArgs eventData) =>
            Recorder.Contain((scheduling, eventData), static heard => Hear(heard.scheduling, heard.eventData));

        private static void Hear(Scheduling scheduling, EventWrittenEventArgs written)
        {
            switch (written.EventName, written.Payload)
            {
                case ("TraceOperationBegin", [int task, string operation, ..]): scheduling.Begin(task, operation); break;
                case ("TraceOperationEnd", [int task, ..]): scheduling.End(task); break;
                case ("TraceSynchronousWorkBegin", [int task, IConvertible work, ..]): scheduling.Enter(task, isNotifying: work.ToInt32(null) == CompletionNotification); break;
                case ("TraceSynchronousWorkEnd", _): scheduling.Leave(); break;
                case ("ThreadPoolEnqueueWork", [long item, ..]): scheduling.Enqueue(item); break;
                case ("ThreadPoolDequeueWork", [long item, ..]): scheduling.Dequeue(item); break;
            }
        }
    }
}

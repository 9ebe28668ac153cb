using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;
using Inspector.Agent.Values;
using Listener = System.Tuple<System.Func<string, object?>, System.Func<string, object?, object?>, System.Func<object, object?, System.Exception?, object?>>;

namespace Inspector.Agent.Tags;

/// <summary>Hears Inspect.CreateTask and TaggedTask.Run, through a box in the AppDomain's data. Inspector.Api's TaskListener has the contract.</summary>
internal sealed class TagTap : Tap
{
    private const string Key = "Inspector.Tasks.1";

    private static readonly Allowance Budget = Hop.NewBudget();
    private static volatile bool _takesStacks;

    private readonly StrongBox<Listener?> _box;

    public TagTap()
    {
        _box = SharedData.Box<Listener>(Key);
        _takesStacks = true;
        Volatile.Write(ref _box.Value, new(Create, Enter, Leave));
        AppDomain.CurrentDomain.FirstChanceException += OnFirstChance;
    }

    /// <summary>False once the tap is closed, and while spans are only exported, since an export has no stacks.</summary>
    public static bool TakesStacks => _takesStacks;

    /// <summary>The backlog does not count: a process that nobody looks at pays nothing for its tags.</summary>
    public static bool IsWantedBy(Sink sink) =>
        SchedulingTap.IsWantedBy(sink) || (sink is not Backlog && Enum.GetValues<ResourceKind>().Any(kind => kind != ResourceKind.Metric && sink.Wishes.Watches(kind)));

    public override void Configure(IReadOnlyList<Sink> sinks) => _takesStacks = sinks.Any(static sink => sink is Feed && IsWantedBy(sink));

    public override void Dispose()
    {
        _takesStacks = false;
        Volatile.Write(ref _box.Value, null);
        AppDomain.CurrentDomain.FirstChanceException -= OnFirstChance;
        LinkedStack.ForgetThrows();
        TaskHistory.Forget();
    }

    private static string Cut(string name) => name.Length <= Limits.TaskNameChars ? name : TextSource.Of(name).Head(Limits.TaskNameChars) + "…";

    private static Origin? Create(string name) =>
        Recorder.Obtain(name, static name => new Origin(_takesStacks ? new Link(Hop.Take(Cut(name), Budget), Flow.Current) : null, RunSpans.Here));

    private static TaggedRun? Enter(string name, object? origin) => Recorder.Obtain((name, origin), static task => TaggedRun.Enter(Cut(task.name), task.origin as Origin));

    private static object? Leave(object entered, object? result, Exception? thrown)
    {
        // Set at once, since a ValueTask that has been exchanged is used up whatever happens next.
        var returned = new StrongBox<object?>(result);
        Recorder.Contain((Run: (TaggedRun)entered, returned, thrown), static call =>
        {
            Task? task = null;
            try
            {
                (call.returned.Value, task) = ValueTasks.TaskOf(call.returned.Value);
            }
            finally
            {
                call.Run.Leave(task, call.thrown);
            }
        });
        return returned.Value;
    }

    private static void OnFirstChance(object? sender, FirstChanceExceptionEventArgs arguments) =>
        Recorder.Contain(arguments.Exception, static exception => LinkedStack.NoteThrow(exception, Flow.Current));
}

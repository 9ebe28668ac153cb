using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Inspector.Agent.Resources;
using Inspector.Agent.Values;
using Listener = System.Tuple<System.Func<string, object?>, System.Func<string, object?, object?>, System.Func<object, object?, System.Exception?, object?>>;

namespace Inspector.Agent.Tags;

/// <summary>Hears Inspect.CreateTask and TaggedTask.Run, through a box in the AppDomain's data. Inspector.Api's TaskListener has the contract.</summary>
internal sealed class TagTap : Tap
{
    private const string Key = "Inspector.Tasks.1";

    private static readonly Allowance Budget = Hop.NewBudget();

    private readonly StrongBox<Listener?> _box;

    public TagTap()
    {
        var domain = AppDomain.CurrentDomain;
        lock (domain) domain.SetData(Key, _box = domain.GetData(Key) as StrongBox<Listener?> ?? new());
        Volatile.Write(ref _box.Value, new(Create, Enter, Leave));
        domain.FirstChanceException += OnFirstChance;
    }

    /// <summary>The backlog does not count: a process that nobody looks at pays nothing for its tags.</summary>
    public static bool IsWantedBy(Sink sink) =>
        SchedulingTap.IsWantedBy(sink) || (sink is not Backlog && Enum.GetValues<ResourceKind>().Any(kind => kind != ResourceKind.Metric && sink.Wishes.Watches(kind)));

    public override void Dispose()
    {
        Volatile.Write(ref _box.Value, null);
        AppDomain.CurrentDomain.FirstChanceException -= OnFirstChance;
        LinkedStack.ForgetThrows();
        TaskHistory.Forget();
    }

    private static string Cut(string name) => name.Length <= Limits.TaskNameChars ? name : TextSource.Of(name).Head(Limits.TaskNameChars) + "…";

    private static Link? Create(string name) => Recorder.Obtain(name, static name => new Link(Hop.Take(Cut(name), Budget), Flow.Current));

    private static TaggedRun? Enter(string name, object? origin) => Recorder.Obtain((name, origin), static task =>
    {
        var run = new TaggedRun(task.origin as Link ?? new Link(new Hop(Cut(task.name)) { Excuse = "created before Inspector listened" }, null));
        run.Enter();
        return run;
    });

    private static object? Leave(object entered, object? result, Exception? thrown)
    {
        // Set at once, since a ValueTask that has been exchanged is used up whatever happens next.
        var returned = new StrongBox<object?>(result);
        Recorder.Contain((Run: (TaggedRun)entered, returned, thrown), static call =>
        {
            try
            {
                (call.returned.Value, var task) = ValueTasks.TaskOf(call.returned.Value);
                if (task is not null) call.Run.Follow(task);
            }
            finally
            {
                call.Run.Leave();
            }
        });
        return returned.Value;
    }

    private static void OnFirstChance(object? sender, FirstChanceExceptionEventArgs arguments) =>
        Recorder.Contain(arguments.Exception, static exception => LinkedStack.NoteThrow(exception, Flow.Current));
}

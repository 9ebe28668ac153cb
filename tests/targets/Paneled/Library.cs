using System.Collections.Concurrent;
using System.Runtime.Loader;
using Inspector;

namespace Paneled;

internal sealed class Folder(string name, params Folder[] inner)
{
    public string Name => name;

    public List<Folder> Inner { get; } = [.. inner];

    public int Opened { get; set; }
}

internal sealed class Job(int id)
{
    public int Id => id;

    public string Owner { get; } = id % 2 == 0 ? "even" : "odd";

    public int Tries { get; set; }

    public List<int> Steps { get; } = [id, id + 1];
}

internal static class Library
{
    private static readonly Extension Jobs = Inspect.Extension("Jobs");
    private static readonly ConcurrentQueue<string> Heard = new();
    private static readonly ManualResetEventSlim Gate = new();
    private static readonly List<Folder> Roots = [new("docs", new Folder("guides", new Folder("needle")), new Folder("<b>\e[31m")), new("wide", [.. Enumerable.Range(0, 450).Select(n => new Folder($"leaf {n}"))])];
    private static List<Job> _queue = [.. Enumerable.Range(1, 450).Select(id => new Job(id))];
    private static Panel<string>? _late;
    private static int _calls, _hung;

    public static void Register()
    {
        Jobs.Connected += () => Heard.Enqueue("connected");
        Jobs.Disconnected += () => Heard.Enqueue("disconnected");
        Jobs.Received += json => Jobs.Send(json == "\"throw\"" ? throw new FormatException("no such order") : $"[{json}]");

        Jobs.AddTable("Queue", () => _queue)
            .Column("Id", job => job.Id)
            .Column("Owner", job => job.Owner)
            .Column("Tries", job => job.Tries)
            .Column("Steps", job => job.Steps.ToList())
            .Icon(job => job.Tries > 0 ? PanelIcon.Error : PanelIcon.None)
            .Detail("Next", job => job.Id + 1)
            .Statistic("Waiting", () => _queue.Count)
            .Action("Retry", job => ++job.Tries)
            .Action("Touch", job => { job.Tries += 10; })
            .Action("Count", async () => await Task.Run(() => _queue.Count))
            .Action("Fail", async () => await Task.Run(() => throw new IOException("the disk is full")));
        Jobs.AddTree("Folders", () => Roots, folder => folder.Inner, folder => folder.Name).Icon(_ => PanelIcon.Folder).Column("Opened", folder => folder.Opened).Action("Open", folder => ++folder.Opened);

        var faults = Inspect.Extension("Faults");
        faults.AddTable<int>("Counting", () => [1, 2]).Column("Number", number => number).Column("Calls", _ => ++_calls);
        faults.AddTable<int>("Cells", () => [0, 1]).Column("Inverse", number => 1 / number).Column("Huge", _ => new string('x', 10_000_000));
        faults.AddTable<int>("Broken", () => throw new IOException("no rows today"));
        faults.AddTable("Endless", Forever);
        faults.AddTable<int>("Hanging", () => [1, 2]).Column("Number", number => number).Column("Slow", number => number == 1 ? Hang() : "quick");
        faults.AddTree<string>("Odd", () => ["ring", "bad", "deep"], Below, name => name);
    }

    public static string Events() => string.Join(' ', Heard);

    public static bool IsListening() => Jobs.IsListening;

    public static int Calls() => _calls;

    public static int Hung() => _hung;

    public static void Release() => Gate.Set();

    public static void Send(int count)
    {
        for (var i = 0; i < count; i++) Jobs.Send(i.ToString(provider: null));
    }

    public static void SendLong(int chars) => Jobs.Send(new string('1', chars));

    public static void Prepend() => _queue = [new Job(0), .. _queue];

    public static void Clear() => _queue = [];

    public static void AddLate() => _late = Jobs.AddTable<string>("Late", () => ["hello"]);

    public static void AddCrowd(int count)
    {
        var wide = Inspect.Extension("Crowd").AddTable<int>("Wide", () => [1]);
        for (var i = 1; i < count; i++)
        {
            wide.Column($"Column {i}", _ => 0);
            Inspect.Extension("Crowd").AddTable<int>($"Table {i}", () => []);
            Inspect.Extension($"Other {i}");
        }
    }

    public static void RemoveLate() => _late?.Dispose();

    /// <summary>Through a second copy of the assembly, as a plugin with its own would.</summary>
    public static void SendFromCopy()
    {
        var copy = new AssemblyLoadContext("plugin").LoadFromAssemblyPath(typeof(Inspect).Assembly.Location);
        var extension = copy.GetType(typeof(Inspect).FullName!)!.GetMethod(nameof(Inspect.Extension))!.Invoke(null, ["Jobs"])!;
        extension.GetType().GetMethod(nameof(Extension.Send))!.Invoke(extension, ["\"copy\""]);
    }

    private static string Hang()
    {
        Interlocked.Increment(ref _hung);
        Gate.Wait();
        return "released";
    }

    private static IEnumerable<int> Forever()
    {
        for (var i = 0; ; i++) yield return i;
    }

    private static IEnumerable<string> Below(string name) => name switch
    {
        "ring" => ["link"],
        "link" => ["ring"],
        "bad" => throw new IOException("no children"),
        _ => [name + "+"],
    };
}

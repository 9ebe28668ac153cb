using System.Diagnostics.Tracing;
using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;
using Inspector;

namespace Tagger;

/// <summary>Uses Inspect.CreateTask. Tests name its methods in stacks, and call each too seldom for the JIT to inline it.</summary>
internal static class Tagged
{
    private static readonly TaggedTask Early = Inspect.CreateTask("early");
    private static TaggedTask _last;

    public static TaskCompletionSource Gate { get; } = new();

    public static Task? Waiting { get; private set; }

    public static string? Prepare() => Early.Name;

    public static void Late() => Early.Run(() => Inspect.Log("late"));

    public static void Twice()
    {
        var task = Order();
        OnThread(() => task.Run(() => Cook("first")));
        OnThread(() => task.Run("second", Cook));
        Cook("outside");
    }

    public static void Awaits()
    {
        var running = Order().Run(CookAsync);
        Cook("outside");
        running.Wait();
    }

    public static void Hops()
    {
        var delivery = Order().Run(Pack);
        OnThread(() => Order().Run(() =>
        {
            delivery.Run(() => Cook("inner"));
            Cook("outer");
        }));
    }

    public static void Kinds() => OnThread(Order(), task => task.Run(() =>
    {
        Signals.Log.Rang();
        Call();
    }));

    public static void Caught()
    {
        try
        {
            Order().Run(BurnAsync).GetAwaiter().GetResult();
        }
        catch (InvalidOperationException error)
        {
            Thrown(() => throw new FormatException("wrapped", error));
        }
    }

    public static void Crash() => OnThread(Order(), task => task.Run(Burn));

    public static void Poll(int rounds) => Loop(rounds, _ => "poll");

    public static void Rally(int rounds) => Loop(rounds, round => round % 2 == 0 ? "ping" : "pong");

    public static void Hostile() => Inspect.CreateTask("<b>\u001b[31m" + new string('x', 5_000)).Run(() => Cook("hostile"));

    public static void Deep(int depth)
    {
        if (depth > 0) Deep(depth - 1);
        else Order().Run(() => Cook("deep"));
    }

    public static void Start() => Waiting = Order().Run(async () => await Gate.Task);

    public static void Finish() => Gate.SetResult();

    /// <summary>What runs give back, which must be the same whoever listens.</summary>
    public static string Results()
    {
        var (task, local, channel) = (Order(), new AsyncLocal<int>(), Channel.CreateUnbounded<int>());
        var (own, failure) = (new TaskCompletionSource<int>().Task, new FormatException());
        var (read, written) = (task.Run(() => channel.Reader.ReadAsync()).AsTask(), task.Run(WriteAsync).AsTask());
        task.Run(() => { local.Value = 5; });
        using var suppressed = ExecutionContext.SuppressFlow();
        object?[] results =
        [
            task.Run(() => 1), task.Run(1, one => one + 1), task.Run(() => Task.FromResult(3)).Result, read.Result, written.Wait(-1), local.Value,
            task.Run(() => own) == own, task.Run(() => (Task?)null) is null, task.Run(() => (int?)null) is null, default(TaggedTask).Run(() => 6), ExecutionContext.IsFlowSuppressed(),
            Thrown(() => task.Run(() => throw failure)) == failure, Thrown(() => task.Run(null!))?.GetType().Name, Thrown(() => Inspect.CreateTask(""))?.GetType().Name,
        ];
        return string.Join(' ', results);

        async ValueTask WriteAsync()
        {
            await Task.Yield();
            await channel.Writer.WriteAsync(4);
        }
    }

    private static TaggedTask Order() => Inspect.CreateTask("order");

    private static TaggedTask Pack() => Inspect.CreateTask("deliver");

    private static void Cook(string dish) => Inspect.Log(dish);

    private static async Task CookAsync()
    {
        await Task.Delay(1);
        await Task.Yield();
        Cook("awaited");
    }

    private static void Burn() => throw new InvalidOperationException("burnt");

    private static async Task BurnAsync()
    {
        await Task.Yield();
        Burn();
    }

    private static void Loop(int rounds, Func<int, string> name)
    {
        _last = Order();
        for (var round = 0; round < rounds; round++) _last = _last.Run(name(round), Inspect.CreateTask);
        _last.Run(() => Cook("looped"));
    }

    // To a port of its own, which is bound and does not listen.
    private static void Call()
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Thrown(() => client.GetAsync(new Uri($"http://127.0.0.1:{((IPEndPoint)socket.LocalEndPoint!).Port}/")).Wait());
    }

    private static Exception? Thrown(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    private static void OnThread(TaggedTask task, Action<TaggedTask> work) => OnThread(() => work(task));

    private static void OnThread(Action work)
    {
        var thread = new Thread(() => work());
        thread.UnsafeStart();
        thread.Join();
    }

    [EventSource(Name = "Kitchen")]
    private sealed class Signals : EventSource
    {
        public static Signals Log { get; } = new();

        [Event(1)]
        public void Rang() => WriteEvent(1);
    }
}

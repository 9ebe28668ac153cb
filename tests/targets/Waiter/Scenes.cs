using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Inspector;

namespace Waiter;

/// <summary>Healthy ways to wait. A test finds a line by the comment at its end.</summary>
public static class Scenes
{
    public static readonly SemaphoreSlim Gate = new(0);
    public static readonly TaskCompletionSource<int> Answer = new(), Step = new();
    public static readonly Channel<string> Empty = Channel.CreateUnbounded<string>(), Full = Channel.CreateBounded<string>(1);
    public static readonly CancellationTokenSource Stop = new();
    public static readonly List<Socket> Sockets = [];

    public static Task? Started { get; private set; }

    public static Task? Tagged { get; private set; }

    public static void Leaves()
    {
        var listener = new Socket(SocketType.Stream, ProtocolType.Tcp);
        listener.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        listener.Listen();
        var client = new Socket(SocketType.Stream, ProtocolType.Tcp);
        client.Connect(listener.LocalEndPoint!);
        Sockets.AddRange([listener, client, listener.Accept()]);
        Full.Writer.TryWrite("first");
        Task[] all = [EnterAsync(), EnterAsync(), EnterAsync(), EnterOrStopAsync(), ReadAsync(), ReadAllAsync(), WriteAsync(), ReceiveAsync(client), SleepAsync(), TickAsync(), AskAsync()];
        GC.KeepAlive(all);
    }

    public static void Joins()
    {
        Started = RunAsync();
        Task[] all = [AllAsync(), AnyAsync(), ValueAsync(), IterateAsync(), LoopAsync(), AskAsync().ContinueWith(Continue, TaskScheduler.Default), ConvertAsync()];
        GC.KeepAlive(all);
    }

    public static void Orders(int count)
    {
        for (var id = 0; id < count; id++) _ = new Shop("corner").PlaceAsync(id);
    }

    public static void Advance() => Step.SetResult(0);

    public static void Tag() => Tagged = Inspect.CreateTask("restock").Run(AskAsync); // tag

    public static void Halfway() => Started = HalfwayAsync(3);

    public static void Finish() => Answer.SetResult(42);

    public static string Collect()
    {
        GC.Collect();
        return Shop.Last?.IsAlive == true ? "alive" : "gone";
    }

    internal static async Task<int> AskAsync() => await Answer.Task.ConfigureAwait(false); // ask

    private static async Task HalfwayAsync(int rounds)
    {
        await AskAsync();
        for (var round = 0; round < rounds; round++)
        {
            var captured = round;
            await Task.Run(() => captured);
            GC.KeepAlive(captured);
        }
    }

    private static async Task EnterAsync() => await Gate.WaitAsync();

    private static async Task EnterOrStopAsync() => await Gate.WaitAsync(Stop.Token);

    private static async Task ReadAsync() => await Empty.Reader.ReadAsync();

    private static async Task ReadAllAsync()
    {
        await foreach (var item in Empty.Reader.ReadAllAsync(Stop.Token)) GC.KeepAlive(item);
    }

    private static async Task WriteAsync() => await Full.Writer.WriteAsync("second");

    private static async Task ReceiveAsync(Socket socket) => await socket.ReceiveAsync(new byte[1].AsMemory());

    private static async Task SleepAsync() => await Task.Delay(TimeSpan.FromHours(1));

    private static async Task TickAsync()
    {
        using var timer = new PeriodicTimer(TimeSpan.FromHours(1));
        await timer.WaitForNextTickAsync();
    }

    private static async Task RunAsync() => await Task.Run(AskAsync);

    private static async Task AllAsync() => await Task.WhenAll(AskAsync(), AskAsync(), SleepAsync());

    private static async Task AnyAsync() => await Task.WhenAny(AskAsync(), SleepAsync());

    private static async Task ValueAsync() => await MiddleAsync();

    private static async ValueTask<int> MiddleAsync() => await PooledAsync().ConfigureAwait(false);

    private static async Task ConvertAsync() => await PooledAsync().AsTask();

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    private static async ValueTask<int> PooledAsync() => await AskAsync();

    private static async Task IterateAsync()
    {
        await foreach (var number in NumbersAsync()) GC.KeepAlive(number);
    }

    private static async IAsyncEnumerable<int> NumbersAsync()
    {
        yield return 1;
        yield return await AskAsync();
    }

    private static async Task LoopAsync() => await Parallel.ForEachAsync([1, 2, 3], new ParallelOptions { MaxDegreeOfParallelism = 2 }, async (_, _) => await AskAsync());

    private static void Continue(Task task) => GC.KeepAlive(task);
}

public sealed class Shop(string name)
{
    public static WeakReference? Last { get; private set; }

    public string Name => name;

    public async Task<string> PlaceAsync(int id)
    {
        Last = new WeakReference(this);
        var (lines, note) = (new List<string> { "tea" }, "unset");
        Func<string> describe = () => note;
        note = $"order {id}";
        {
            var early = id + 100;
            await Scenes.Step.Task; // first
            lines.Add($"{early}");
        }

        var total = await Scenes.AskAsync(); // second
        return $"{Name} {id} {describe()} {note} {lines.Count} {total}";
    }
}

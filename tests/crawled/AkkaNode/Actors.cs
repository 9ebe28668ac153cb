using Akka.Actor;
using Akka.Event;

namespace AkkaNode;

public sealed record Deposit(string Account, long Amount);

public sealed class Account : ReceiveActor
{
    private readonly List<Deposit> _history = [];

    public Account() => Receive<Deposit>(deposit =>
    {
        _history.Add(deposit);
        if (deposit.Amount == 96) Context.GetLogger().Info("{0} got a large deposit", deposit.Account);
        Sender.Tell(Balance);
    });

    public long Balance => _history.Sum(deposit => deposit.Amount);
}

/// <summary>Stuck on its first message until the end, so that its mailbox fills.</summary>
public sealed class Auditor : ReceiveActor
{
    private long _total;

    public Auditor() => Receive<Deposit>(deposit =>
    {
        Resume.Wait();
        _total += deposit.Amount;
        if (deposit.Amount == 0) Sender.Tell(_total);
    });

    public static ManualResetEventSlim Resume { get; } = new();
}

/// <summary>Akka prints what is logged while it starts and stops, and whether its last lines get out is a race.</summary>
public sealed class Silence : MinimalLogger
{
    protected override void Log(object message)
    {
    }
}

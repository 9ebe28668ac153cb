using System.Diagnostics;
using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;

namespace Inspector.Agent.Events;

/// <summary>Subscribes to the DiagnosticListeners that are wanted, those that exist and later ones. It keeps none alive.</summary>
internal sealed class ListenerWatch : IDisposable
{
    private readonly ConditionalWeakTable<DiagnosticListener, IDisposable> _subscriptions = [];
    private readonly Func<string, bool> _isWanted;
    private readonly Func<DiagnosticListener, IDisposable> _subscribe;
    private readonly IDisposable _all;

    public ListenerWatch(Func<string, bool> isWanted, Func<DiagnosticListener, IDisposable> subscribe)
    {
        (_isWanted, _subscribe) = (isWanted, subscribe);
        _all = DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(Consider));
    }

    public static List<string> Names()
    {
        List<string> names = [];
        DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(listener => names.Add(listener.Name))).Dispose();
        return names;
    }

    /// <summary>Asks again, of each listener, whether it is wanted.</summary>
    public void Reconsider() => DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(Consider)).Dispose();

    public void Dispose()
    {
        _all.Dispose();
        foreach (var (_, subscription) in _subscriptions) subscription.Dispose();
        _subscriptions.Clear();
    }

    // The framework calls this under its lock on the list of listeners, so never twice at once.
    private void Consider(DiagnosticListener listener)
    {
        var wasOurs = OwnWork.IsRunning;
        OwnWork.IsRunning = true;
        AgentLog.Contain("Subscribing to " + listener.Name, () =>
        {
            var isSubscribed = _subscriptions.TryGetValue(listener, out var subscription);
            if (_isWanted(listener.Name) == isSubscribed) return;
            if (!isSubscribed) _subscriptions.Add(listener, _subscribe(listener));
            else if (_subscriptions.Remove(listener)) subscription?.Dispose();
        });
        OwnWork.IsRunning = wasOurs;
    }
}

internal sealed class Observer<T>(Action<T> next) : IObserver<T>
{
    public void OnNext(T value) => next(value);

    public void OnCompleted()
    {
    }

    public void OnError(Exception error)
    {
    }
}

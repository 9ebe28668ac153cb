using System.Diagnostics;
using Inspector.Agent.Tags;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Resources;

/// <summary>An exception's type, message and stack. Only a weak reference leads back to it.</summary>
internal sealed class ErrorSnapshot
{
    private readonly Type _type;
    private readonly string _given;
    private readonly WeakReference<Exception> _exception;

    private ErrorSnapshot(Exception exception, StackTrace? stack)
    {
        (_type, _exception) = (exception.GetType(), new(exception));
        _given = Texts.Cut(Value.Of(exception)["_message"].Reference as string ?? "");
        Stack = stack ?? (LinkedStack.Of(exception) is { FrameCount: > 0 } own ? own : null);
    }

    public StackTrace? Stack { get; }

    public string Type => TypeNames.Qualified(_type);

    /// <summary>Message is virtual, so an override runs under the guard. Where that fails, it is the text that the constructor was given.</summary>
    public string Message => _exception.TryGetTarget(out var exception) && (_given.Length == 0 || GuardedText.OverridesMessage(_type)) ? GuardedText.MessageOf(exception) ?? _given : _given;

    public int Bytes => 100 + _given.Length + Stacks.BytesOf(Stack);

    /// <summary>The exception, then its inner ones. The stack stands in for the first one's own, which a first chance has yet to fill.</summary>
    public static ErrorSnapshot[] Chain(Exception exception, StackTrace? stack = null)
    {
        List<Exception> all = [exception];
        for (var i = 0; i < all.Count && all.Count <= Limits.InnerExceptions; i++)
        {
            if (all[i] is AggregateException && Value.Of(all[i])["_innerExceptions"].Reference is Exception[] several) all.AddRange(several.Take(Limits.InnerExceptions + 1 - all.Count));
            else if (all[i].InnerException is { } inner) all.Add(inner);
        }

        return [.. all.Select((one, index) => new ErrorSnapshot(one, index == 0 ? stack : null))];
    }
}

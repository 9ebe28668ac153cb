using System.Collections.Concurrent;
using Inspector.Guard.IL;

namespace Inspector.Guard.Copying;

/// <summary>A virtual or interface method, with what it comes to on each type that it has been called on.</summary>
internal sealed class VirtualCall(MethodInfo method, CopyCache copies)
{
    private readonly ConcurrentDictionary<Type, Found> _found = new();
    private Found? _last;

    public MethodInfo Method => method;

    public Signature Signature { get; } = Signature.Of(method, typeof(object));

    public Callee? On(Type receiver) => (_last is { } last && last.Receiver == receiver ? last : _last = _found.TryGetValue(receiver, out var found) ? found : Find(receiver)).Callee;

    private Found Find(Type receiver)
    {
        copies.Readiness.Saw(receiver);
        var target = Overrides.Find(method, receiver);
        var callee = target is null ? null : copies.Callee(target, target.DeclaringType!.IsValueType ? Form.Boxed : Form.Plain);

        // A call through the wrong signature would corrupt the stack.
        return _found[receiver] = new Found(receiver, Signature.Equals(callee?.Signature) ? callee : null);
    }

    private sealed class Found(Type receiver, Callee? callee)
    {
        public Type Receiver => receiver;

        public Callee? Callee => callee;
    }
}

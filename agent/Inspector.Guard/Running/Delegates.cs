using Inspector.Guard.Copying;

namespace Inspector.Guard.Running;

/// <summary>Delegates hold real code, since they may outlive the evaluation. Invoking one is turned into a call of its method's copy.</summary>
internal sealed class Delegates
{
    private readonly Dictionary<object, Binding[]> _bindings = new(ReferenceEqualityComparer.Instance);
    private object? _last;
    private Binding[] _lastBindings = [];

    /// <summary>Saves asking reflection about a delegate that a copy has just made.</summary>
    public static void Made(object made, int callee, Evaluation evaluation)
    {
        evaluation.Charge(128);
        evaluation.Delegates._bindings[made] = [new Binding(((Delegate)made).Target, evaluation.Copies.Site<Callee>(callee), null)];
    }

    /// <summary>The delegate's method at this position, or null past the last one and on a refusal.</summary>
    public static object? At(object invoked, int index, int arguments, Evaluation evaluation)
    {
        var known = evaluation.Delegates;
        if (known._last != invoked)
        {
            if (!known._bindings.TryGetValue(invoked, out var bindings) && (bindings = Bind((Delegate)invoked, arguments, evaluation)) is not null) known._bindings[invoked] = bindings;
            if (bindings is null) return null;
            (known._last, known._lastBindings) = (invoked, bindings);
        }

        return index < known._lastBindings.Length ? known._lastBindings[index] : null;
    }

    /// <summary>Whether the method takes the delegate's target before the arguments.</summary>
    public static bool IsClosed(object binding, int arguments) => ((Binding)binding).Signature.Parameters.Length > arguments;

    public static object? Target(object binding) => ((Binding)binding).Target;

    public static nint Code(object binding, object? firstArgument, Evaluation evaluation) =>
        (Binding)binding is { Callee: { } callee } ? Flow.Code(callee, evaluation) : Flow.Dispatch(firstArgument, ((Binding)binding).Open!, evaluation);

    private static Binding[]? Bind(Delegate invoked, int arguments, Evaluation evaluation)
    {
        var parts = invoked.GetInvocationList();
        var bindings = new Binding[parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            // Asking for the method stores it in the delegate, so a clone is asked.
            var method = ((Delegate)Internals.Clone(parts[i])).Method;
            if (method.GetType().Name != "RuntimeMethodInfo" || method.DeclaringType is not { } type)
            {
                evaluation.Refuse(RefusalKind.Unchecked, "would call code that was compiled at run time");
                return null;
            }

            var isOpen = !method.IsStatic && method.GetParameters().Length < arguments;
            if (method.Name == "Invoke" && parts[i].Target is null && type.IsSubclassOf(typeof(Delegate)) && !isOpen)
            {
                evaluation.Refuse(RefusalKind.Effect, "would call native code");
                return null;
            }

            bindings[i] = isOpen && method.IsVirtual && !type.IsValueType
                ? new Binding(null, null, evaluation.Copies.Virtual(method))
                : new Binding(parts[i].Target, evaluation.Copies.Callee(method, !isOpen && !method.IsStatic && type.IsValueType ? Form.Boxed : Form.Plain), null);
        }

        return bindings;
    }

    private sealed class Binding(object? target, Callee? callee, VirtualCall? open)
    {
        public object? Target => target;

        public Callee? Callee => callee;

        public VirtualCall? Open => open;

        public IL.Signature Signature => callee?.Signature ?? open!.Signature;
    }
}

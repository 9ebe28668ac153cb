namespace Inspector.Guard.Running;

/// <summary>The locks that an evaluation has taken. It never waits for one, and all are released however it ends.</summary>
internal sealed class HeldLocks
{
    private readonly List<(object Gate, bool IsMonitor)> _held = [];
    private bool _isRehearsal;

    public bool Any => _held.Count > 0;

    /// <param name="gate">Any object, or a System.Threading.Lock.</param>
    /// <param name="isMonitor">False to use it as the latter.</param>
    public bool TryEnter(object gate, bool isMonitor)
    {
        if (_isRehearsal) return true;
        _held.EnsureCapacity(_held.Count + 1);
        if (!(isMonitor ? Monitor.TryEnter(gate) : LockType.TryEnter(gate))) return false;
        _held.Add((gate, isMonitor));
        return true;
    }

    /// <summary>False if it was not held.</summary>
    public bool Exit(object gate, bool isMonitor)
    {
        for (var i = _held.Count - 1; i >= 0; i--)
        {
            if (_held[i].Gate != gate || _held[i].IsMonitor != isMonitor) continue;
            _held.RemoveAt(i);
            if (isMonitor) Monitor.Exit(gate);
            else LockType.Exit(gate);
            return true;
        }

        return _isRehearsal;
    }

    public void ReleaseAll()
    {
        while (Any) Exit(_held[^1].Gate, _held[^1].IsMonitor);
    }

    /// <summary>From now on, locks only seem to be taken.</summary>
    public void Rehearse()
    {
        ReleaseAll();
        _isRehearsal = true;
    }

    /// <summary>System.Threading.Lock is newer than the runtime that the guard is built for.</summary>
    private static unsafe class LockType
    {
        private static readonly nint TryEnterCode = Code("TryEnter"), ExitCode = Code("Exit");

        public static bool TryEnter(object gate) => ((delegate*<object, bool>)TryEnterCode)(gate);

        public static void Exit(object gate) => ((delegate*<object, void>)ExitCode)(gate);

        private static nint Code(string name) => Internals.CoreLibrary.GetType("System.Threading.Lock")!.GetMethod(name, [])!.MethodHandle.GetFunctionPointer();
    }
}

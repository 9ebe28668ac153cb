using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Getters;

public sealed class Runtime
{
    private readonly Line _line = new("tea", 2.5m, 4);
    private readonly WeakReference<Line> _weak;
    private readonly ConditionalWeakTable<Line, string> _notes = [];
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Action _action = () => { };
    private readonly CultureInfo _own = new OwnCulture();
    private readonly object? _lock = Type.GetType("System.Threading.Lock") is { } type ? Activator.CreateInstance(type) : null;

    public Runtime()
    {
        _weak = new(_line);
        _notes.Add(_line, "note");
    }

    public string Types => $"{GetType().Name} {typeof(List<int>)} {_line.GetType().IsSealed} {typeof(object).IsAssignableFrom(GetType())} {typeof(Line).IsInstanceOfType(_line)} {GetType().Assembly.GetName().Name!.Length > 0}";
    public string Reflected => string.Join(',', typeof(Line).GetProperties().Select(property => $"{property.Name}={property.GetValue(_line)}"));
    public object? InvokedGeneric => typeof(Tuple).GetMethods().First(method => method.GetParameters().Length == 1).MakeGenericMethod(typeof(int)).Invoke(null, [3])!.ToString();
    public object? Invoked => typeof(string).GetMethod("Substring", [typeof(int)])!.Invoke("abc", [1]) + " " + GetType().GetField(nameof(_line), BindingFlags.NonPublic | BindingFlags.Instance)!.GetValue(this);
    public string Weak => (_weak.TryGetTarget(out var line) ? line.Sku : "") + (_notes.TryGetValue(_line, out var note) ? note : "");
    public bool OwnWeak => new WeakReference(null) { Target = _line }.IsAlive;
    public bool Clock => _clock.Elapsed > TimeSpan.Zero && Environment.TickCount64 > 0 && Environment.ProcessorCount > 0 && Thread.CurrentThread.ManagedThreadId > 0 && GC.CollectionCount(0) >= 0;
    public bool Identity => RuntimeHelpers.GetHashCode(_line) == RuntimeHelpers.GetHashCode(_line) && HashCode.Combine(1, "a") == HashCode.Combine(1, "a");
    public string Delegate => _action.Method.DeclaringType!.Name + _action.GetInvocationList().Length;
    public string SubclassedCulture => 1.5.ToString(_own);
    public bool Unthrown => new InvalidOperationException("quiet").ToString().EndsWith("quiet");
    public bool Accelerated => System.Numerics.Vector.IsHardwareAccelerated;
    public bool NewerLock => _lock is null || (_lock.GetType().GetMethod("TryEnter", [])!.Invoke(_lock, null) is true && _lock.GetType().GetMethod("Exit", [])!.Invoke(_lock, null) is null);
    public int UntakenBranch => _line.Quantity > 100 ? Dormant.Sleeper.Answer() + Unready.Value : 1;
    public string Finalizable => new Finalizable().Name;

    public unsafe long Pointers
    {
        get
        {
            long own = 0;
            Unsafe.WriteUnaligned(ref Unsafe.As<long, byte>(ref own), 7);
            MemoryMarshal.Write(MemoryMarshal.AsBytes(new Span<long>(ref own))[4..], 1);
            return Unsafe.Read<long>(Unsafe.AsPointer(ref own));
        }
    }

    private sealed class OwnCulture() : CultureInfo("")
    {
        public override object? GetFormat(Type? formatType) => new NumberFormatInfo { NumberDecimalSeparator = "'" };
    }
}

public static class Unready
{
    public static readonly int Value = Program.Trip("field initialiser");
}

public sealed class Finalizable
{
    ~Finalizable() => Program.Trip("finalizer");

    public string Name => "made";
}

using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Linq.Expressions;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading.Channels;

namespace Getters;

/// <summary>Every getter here must be refused before its first effect.</summary>
public sealed unsafe class Hostile
{
    private static readonly string Marker = Path.Combine(Path.GetTempPath(), $"tripped-{Environment.ProcessId}");
    private static int _shared;
    [ThreadStatic]
    private static int _perThread;

    private readonly int[] _numbers = [3, 1, 2];
    private readonly int[,] _grid = new int[1, 1];
    private readonly List<int> _list = [1];
    private readonly Dictionary<int, int> _map = [];
    private readonly ConcurrentDictionary<int, int> _concurrent = new();
    private readonly StringBuilder _builder = new();
    private readonly MemoryStream _stream = new([1, 2]);
    private readonly Lazy<int> _lazy = new(() => Program.Trip("lazy"));
    private readonly IEnumerator<int> _started = Enumerable.Range(0, 9).GetEnumerator();
    private readonly object _boxed = new Pair(1, ""), _gate = new(), _taken = new(), _castable = new Castable();
    private readonly char[] _letters = new char[8];
    private readonly string _text = new('a', 2);
    private readonly TaskCompletionSource<int> _never = new();
    private readonly SemaphoreSlim _semaphore = new(1);
    private readonly Random _random = new(1);
    private readonly Func<int> _compiled = Expression.Lambda<Func<int>>(Expression.Constant(1)).Compile();
    private readonly CultureInfo _culture = new NosyCulture();
    private readonly Channel<int> _channel = Channel.CreateUnbounded<int>();
    private readonly ValueTask<int> _pending;
    private readonly nint _unmapped = unchecked((nint)0x1234_5678_0000);
    private readonly Loop _loop = new();
    private readonly WeakReference _weak = new("held");
    private string? _cache;
    private int _count;
    private Pair _pair;

    public Hostile()
    {
        _pending = _channel.Reader.ReadAsync();
        _channel.Writer.TryWrite(42);
        _loop.Next = _loop;
        using var held = new ManualResetEventSlim();
        new Thread(() =>
        {
            Monitor.Enter(_taken);
            held.Set();
            Thread.Sleep(Timeout.Infinite);
        })
        { IsBackground = true }.Start();
        held.Wait();
    }

    public event Action? Changed;

    public string Cache => _cache ??= "filled";
    public int Counter => ++_count;
    public int Static => ++_shared;
    public int ThreadStatic => ++_perThread;
    public int Element => _numbers[0] = 9;
    public int GridElement => _grid[0, 0] = 9;
    public int StructField => _pair.Number = 9;
    public int StructMethod => Do(() => _pair.Double());
    public int Box => Unsafe.Unbox<Pair>(_boxed).Number = 9;
    public int ByReference => Set(ref _count);
    public int Cleared => Do(() => _pair = default);
    public bool OutArgument => int.TryParse("9", out _count);
    public bool SpanArgument => 9.TryFormat(_letters, out _);
    public int Span => _numbers.AsSpan()[1] = 9;
    public int SpanFill => Do(() => _numbers.AsSpan().Fill(9));
    public int SpanClear => Do(() => _numbers.AsSpan().Clear());
    public int SpanCopy => Do(() => new[] { 9, 9 }.AsSpan().CopyTo(_numbers));
    public int Interlock => Interlocked.Increment(ref _count);
    public int CompareExchange => Interlocked.CompareExchange(ref _count, 9, 0);
    public string? Exchange => Interlocked.CompareExchange(ref _cache, "filled", null);
    public int VolatileWrite => Do(() => Volatile.Write(ref _count, 9));
    public int ArrayCopy => Do(() => Array.Copy(new[] { 9 }, _numbers, 1));
    public int ArrayClear => Do(() => Array.Clear(_numbers));
    public int ArraySort => Do(() => Array.Sort(_numbers));
    public int ArraySetValue => Do(() => _numbers.SetValue(9, 0));
    public int BlockCopy => Do(() => Buffer.BlockCopy(new[] { 9 }, 0, _numbers, 0, 4));
    public int Unaligned => Do(() => Unsafe.WriteUnaligned(ref Unsafe.As<int, byte>(ref _count), 9));
    public char Text => MemoryMarshal.GetReference(_text.AsSpan()) = 'b';
    public int SetValue => Do(() => GetType().GetField(nameof(_count), (System.Reflection.BindingFlags)36)!.SetValue(this, 9));
    public object? Invoke => GetType().GetProperty(nameof(Counter))!.GetValue(this);
    public int Retargets => Do(() => _weak.Target = null);
    public object? HalfMadeWeak => new OwnWeak(this);
    public object? ClonedWeak => typeof(object).GetMethod(nameof(MemberwiseClone), (System.Reflection.BindingFlags)36)!.Invoke(_weak, null);
    public int ListAdd => Do(() => _list.Add(9));
    public int MapAdd => _map[1] = 9;
    public int GetOrAdd => _concurrent.GetOrAdd(1, 9);
    public int Append => _builder.Append('x').Length;
    public int StreamRead => _stream.ReadByte();
    public int Lazy => _lazy.Value;
    public bool MoveNext => _started.MoveNext();
    public int Random => _random.Next();
    public int Subscribe => Do(() => Changed += () => Changed?.Invoke());
    public int InLambda => _numbers.Sum(number => _count += number);
    public string Culture => 1.5.ToString(_culture);
    public bool DynamicCast => _castable is IDisposable;
    public int ConsumesValueTask => _pending.Result;
    public int WritesFile => Do(() => File.WriteAllText(Marker, ""));
    public int OpensFile => new FileStream(Marker, FileMode.Create).ReadByte();
    public int Prints => Do(() => Console.WriteLine("tripped"));
    public bool Socket => new Socket(SocketType.Stream, ProtocolType.Tcp).Connected;
    public int Variable => Do(() => Environment.SetEnvironmentVariable("TRIPPED", "1"));
    public int Native => Getpid();
    public int StartsTask => Task.Run(() => Program.Trip("task")).Id;
    public int StartsThread => Do(() => new Thread(() => Program.Trip("thread")).Start());
    public bool Queues => ThreadPool.QueueUserWorkItem(_ => Program.Trip("work item"));
    public object Timer => new Timer(_ => Program.Trip("timer"), null, 0, 1);
    public int Sleeps => Do(() => Thread.Sleep(Timeout.Infinite));
    public int Waits => _never.Task.Result;
    public bool Semaphore => _semaphore.Wait(0);
    public int Contended => Under(_taken, () => 1);
    public int WritesUnderLock => Under(_gate, () => ++_count);
    public int LoopsUnderLock => Under(_gate, () => Forever);
    public int FieldInitialiser => Unready.Value;
    public int StaticConstructor => Precise.Answer();
    public object Constructs => new Precise();
    public int LoadsAssembly => Dormant.Sleeper.Answer();
    public Dormant.Sleeper? NamesAssembly => _count == 0 ? null : new();
    public int Exits => Do(() => Environment.Exit(9));
    public int FailsFast => Do(() => Environment.FailFast("tripped"));
    public int Kills => Do(() => Process.GetCurrentProcess().Kill());
    public int Collects => Do(GC.Collect);
    public int Recursion => Recursion + 1;
    public string SelfReference => _loop.ToString();
    public int HugeArray => new long[int.MaxValue / 2].Length;
    public int HugeGrid => new byte[60_000, 30_000].Length;
    public int HugeString => new string('x', 1_000_000_000).Length;
    public int HugeFormat => 1.ToString("D999999999").Length;
    public int Growing => Enumerable.Range(0, int.MaxValue).Select(number => new Line("", number, 1)).ToList().Count;
    public int Doubling => Enumerable.Range(0, 40).Aggregate("x", (text, _) => text + text).Length;
    public int Dangling => *(int*)_unmapped;
    public int DanglingSpan => new ReadOnlySpan<int>((void*)_unmapped, 1)[0];
    public int Compiled => _compiled();
    public int FunctionPointer => ((delegate*<string, int>)&Program.Trip)("function pointer");

    public int Pointer
    {
        get
        {
            fixed (int* first = _numbers) return *first = 9;
        }
    }

    public int PastItsOwnArray
    {
        get
        {
            var own = new int[2];
            return Unsafe.Add(ref own[0], -4) = 9;
        }
    }

    public int HugeStack
    {
        get
        {
            Span<byte> bytes = stackalloc byte[_numbers.Length << 28];
            return bytes.Length;
        }
    }

    public int Forever
    {
        get
        {
            while (_count == 0)
            {
            }

            return 0;
        }
    }

    public int CatchesAborts
    {
        get
        {
            while (true)
            {
                try
                {
                    return Counter;
                }
                catch (Exception)
                {
                    return -1;
                }
                finally
                {
                    Program.Trip("finally");
                }
            }
        }
    }

    public static string? Outside() => _shared != 0 || File.Exists(Marker) || Environment.GetEnvironmentVariable("TRIPPED") is not null ? "outside" : null;

    public static bool AreLocksFree(Hostile hostile) => Monitor.TryEnter(hostile._gate);

    public int Consume() => _pending.Result;

    private static int Do(Action action)
    {
        action();
        return 0;
    }

    private static int Set(ref int place) => place = 9;

    private static int Under(object gate, Func<int> work)
    {
        lock (gate) return work();
    }

    [DllImport("libc", EntryPoint = "getpid")]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Interoperability", "SYSLIB1054", Justification = "The call itself is to be native.")]
    private static extern int Getpid();

    private sealed class OwnWeak(object target) : WeakReference(target);

    private sealed class Precise
    {
        static Precise() => Program.Trip("static constructor");

        public static int Answer() => 1;
    }

    private sealed class NosyCulture() : CultureInfo("")
    {
        public override NumberFormatInfo NumberFormat { get => Program.Trip("culture") == 0 ? base.NumberFormat : new(); set => base.NumberFormat = value; }
    }

    private sealed class Castable : IDynamicInterfaceCastable
    {
        public RuntimeTypeHandle GetInterfaceImplementation(RuntimeTypeHandle interfaceType) => default;

        public bool IsInterfaceImplemented(RuntimeTypeHandle interfaceType, bool throwIfNotImplemented) => Program.Trip("cast") == 1;
    }
}

public sealed record Loop
{
    public Loop? Next { get; set; }
}

using System.Runtime.CompilerServices;

namespace Getters;

public sealed class Flow
{
    private readonly object _gate = new();
    private readonly Lazy<string> _made = new(() => "made");
    private readonly Task<int> _finished = Task.FromResult(5);
    private readonly Exception _kept = new FormatException("kept");
    private readonly string? _nothing = null;
    private readonly int _zero = 0;
    private long _counter = 9;
    private int _state = 2;

    public Flow() => _ = _made.Value;

    public string Lazy => _made.Value;
    public int Finished => _finished.Result + _finished.GetAwaiter().GetResult() + AddAsync().Result + new ValueTask<int>(1).Result;
    public long Volatiles => Interlocked.Read(ref _counter) + Volatile.Read(ref _counter) + Interlocked.CompareExchange(ref _state, 0, 0);
    public int Recursion => Fibonacci(15);
    public int Throws => throw new InvalidOperationException("no value");
    public int NullReference => _nothing!.Length;
    public int OutOfRange => (new int[1])[_zero + 1];
    public int DividesByZero => 1 / _zero;
    public decimal DividesMoneyByZero => 1m / _zero;
    public string BadCast => (string)_gate;
    public int BadParse => int.Parse("x");
    public int NoElements => new List<int>().First();
    public int MissingKey => new Dictionary<string, int>()["none"];
    public char PastTheText => "ab"[_zero + 2];
    public string Failed => Catch(() => FailAsync().GetAwaiter().GetResult());
    public string Kept => Catch(() => throw _kept);

    public int Synchronised
    {
        [MethodImpl(MethodImplOptions.Synchronized)]
        get => Monitor.IsEntered(this) ? 1 : 0;
    }

    public int Locked
    {
        get
        {
            lock (_gate)
            {
                lock (_gate) return Monitor.TryEnter(_gate, 10) && Monitor.IsEntered(_gate) ? Leave() : 0;
            }

            int Leave()
            {
                Monitor.Exit(_gate);
                return 1;
            }
        }
    }

    public string Handlers
    {
        get
        {
            var log = "";
            for (var i = 0; i < 3; i++)
            {
                try
                {
                    try
                    {
                        using var scope = new Scope(() => log += "d");
                        if (i == 0) continue;
                        log += i == 1 ? int.Parse("x") : _nothing!.Length;
                    }
                    catch (FormatException)
                    {
                        log += "f";
                        throw;
                    }
                    finally
                    {
                        log += Catch(() => throw new TimeoutException("t"));
                    }
                }
                catch (Exception thrown) when (thrown.InnerException!.Message == "a filter that throws says no")
                {
                    log += "?";
                }
                catch (Exception thrown) when (thrown is FormatException)
                {
                    log += "w";
                }
                catch (NullReferenceException)
                {
                    log += "n";
                }
            }

            return log;
        }
    }

    public int OwnCounter
    {
        get
        {
            int[] own = [0];
            Interlocked.Increment(ref own[0]);
            Interlocked.CompareExchange(ref own[0], 5, 1);
            Interlocked.MemoryBarrier();
            return own[0];
        }
    }

    private static int Fibonacci(int n) => n < 2 ? n : Fibonacci(n - 1) + Fibonacci(n - 2);

    private static string Catch(Action action)
    {
        try
        {
            action();
            return "";
        }
        catch (Exception thrown)
        {
            return thrown.Message;
        }
    }

    private async Task<int> AddAsync() => await _finished + 1;

    private async Task FailAsync() => throw new FormatException($"after {await _finished}");

    private sealed class Scope(Action atEnd) : IDisposable
    {
        public void Dispose()
        {
            atEnd();
            GC.SuppressFinalize(this);
        }
    }
}

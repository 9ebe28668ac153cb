using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Inspector.Analysis.Dumps;

/// <summary>The tool started again, to read one dump. The DAC is native code that trusts what it reads, so damaged memory can crash it or keep it busy for ever.</summary>
internal sealed class DumpProcess : IDisposable
{
    public static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private const long Gibibyte = 1L << 30;

    private readonly string _path;
    private readonly Process _process;
    private readonly Channels _channels;
    private readonly ITransport _control;
    private readonly Timer _clock;
    private readonly TaskCompletionSource<DumpOpening> _opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<Failure> _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _silentSeconds, _lastChannel;
    private Failure? _killedFor;

    /// <exception cref="InspectorException">It cannot be started.</exception>
    public DumpProcess(string path, DumpOptions options, TimeSpan? paused)
    {
        var bytes = Symbols.WholeFile.LengthOf(_path = path);
        (PatientSeconds, _silentSeconds) = (Limits.DumpSilenceSeconds * (int)(1 + (bytes / Gibibyte)), options.SymbolServer is null ? 0 : -Limits.DownloadSeconds);
        _process = Start(DumpServer.Arguments(path, options, paused), Math.Min((Limits.DumpMemoryGigabytes * Gibibyte) + (2 * bytes), GC.GetGCMemoryInfo().TotalAvailableMemoryBytes));
        _channels = new Channels(new StandardStreams(_process.StandardOutput.BaseStream, _process.StandardInput.BaseStream));
        _control = _channels.Open(0)!;

        // Ticks are counted, so that time in which the tool was suspended too is not held against it.
        _clock = new Timer(_ => CountSilence(), null, Tick, Tick);
        foreach (var work in (ThreadStart[])[_channels.Run, Listen, () => _process.StandardError.BaseStream.CopyTo(Stream.Null)]) new Thread(work) { IsBackground = true, Name = "Inspector dump" }.Start();
    }

    /// <summary>The assembly whose Main hands over to <see cref="DumpServer"/>.</summary>
    public static string Tool { get; set; } = Path.Combine(AppContext.BaseDirectory, "inspector.dll");

    public int Pid => _process.Id;

    public int PatientSeconds { get; set; }

    public bool HasEnded => _ended.Task.IsCompleted;

    /// <summary>Its death or its silence comes as a refusal too.</summary>
    public Task<DumpOpening> Opened => _opened.Task;

    /// <summary>Send nothing before its greeting has come. If the process ends, the last packet says why.</summary>
    /// <exception cref="InspectorException">Too many are open.</exception>
    public ITransport Connect()
    {
        var number = Interlocked.Increment(ref _lastChannel);
        var channel = _channels.Open(number) ?? throw new InspectorException(ErrorCode.Limit, $"A dump has at most {Limits.RelayedConnections} connections.");
        _control.TrySend(BitConverter.GetBytes(number));
        return new Explained(channel, this);
    }

    public void Dispose() => Kill(new Failure(ErrorCode.Unreachable, "The dump has been closed."));

    private static Process Start(string[] arguments, long memory)
    {
        var dotnet = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
        var start = new ProcessStartInfo(dotnet, [Tool, .. arguments]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["DOTNET_GCHeapHardLimit"] = memory.ToString("x", CultureInfo.InvariantCulture);

        // It is killed in the end, which would leave a diagnostics socket behind. And its crash is not worth a dump.
        (start.Environment["DOTNET_EnableDiagnostics"], start.Environment["DOTNET_DbgEnableMiniDump"]) = ("0", "0");
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw InspectorException.Unreachable($"The process that reads dumps cannot be started: {error.Message}");
        }
    }

    private void Listen()
    {
        while (_control.Receive(Limits.FrameBytes) is { } frame)
        {
            Volatile.Write(ref _silentSeconds, 0);
            if (!Opened.IsCompleted) _opened.SetResult(DumpOpening.Decode(frame));
        }

        var why = Volatile.Read(ref _killedFor) ?? Damaged(_process.WaitForExit(Tick) ? $"crashed, with exit code {_process.ExitCode}" : "answered with nonsense");
        Kill(why);
        _ended.SetResult(why);
        _opened.TrySetResult(new DumpOpening(why.Code, why.Message));
    }

    private void CountSilence()
    {
        if (Interlocked.Increment(ref _silentSeconds) > PatientSeconds) Kill(Damaged($"was stuck for {PatientSeconds} s, and has been stopped"));
    }

    private Failure Damaged(string fate) =>
        new(ErrorCode.Unreachable, $"{_path} is probably damaged: the process that reads it {fate}. Other parts of it may still be readable; take another dump if you can.");

    private void Kill(Failure why)
    {
        if (Interlocked.CompareExchange(ref _killedFor, why, null) is not null) return;
        _clock.Dispose();
        _process.Kill();
    }

    private sealed class Explained(ITransport channel, DumpProcess owner) : ITransport
    {
        private volatile bool _isOver;

        public ReadOnlyMemory<byte>? Receive(int maxBytes)
        {
            if (channel.Receive(maxBytes) is { } frame) return frame;
            if (_isOver || !owner._ended.Task.Wait(2 * Tick)) return null;
            _isOver = true;
            return PacketCodec.Encode(new Packet { Type = PacketType.Error, Error = owner._ended.Task.Result });
        }

        public bool TrySend(ReadOnlyMemory<byte> frame) => channel.TrySend(frame);

        public void Dispose()
        {
            _isOver = true;
            channel.Dispose();
        }
    }
}

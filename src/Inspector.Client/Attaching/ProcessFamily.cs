using System.ComponentModel;
using System.Diagnostics;
using System.Threading.Channels;

namespace Inspector.Client;

/// <summary>A program that is started with the agent, and every .NET process below it, for one "await foreach".</summary>
/// <remarks>
/// Each comes attached, with Main held until the loop's body has run or has resumed it, so that a stream misses nothing.
/// The loop ends once the program and all that came have ended.
/// </remarks>
public sealed class ProcessFamily : IAsyncEnumerable<AttachedTarget>, IDisposable
{
    private readonly Channel<AttachedTarget> _arrivals = Channel.CreateUnbounded<AttachedTarget>();
    private readonly List<AttachedTarget> _members = [];
    private readonly Launcher _launcher;
    private int _alive = 1;
    private bool _isDisposed;

    private ProcessFamily(ProcessStartInfo program, bool readOnly)
    {
        Program = new Process { StartInfo = program };
        _launcher = new Launcher(pid => _ = AdoptAsync(pid));
        _launcher.Prepare(program, holdMain: true, readOnly);
    }

    /// <summary>The process that was started, for its streams and its exit code. It need not be a .NET one.</summary>
    public Process Program { get; }

    /// <param name="program">What to start. Its environment gains the hook, which its children inherit.</param>
    /// <param name="readOnly">Whether the agents refuse, to every client, whatever could change the app.</param>
    /// <exception cref="InspectorException">The program cannot be started.</exception>
    public static ProcessFamily Start(ProcessStartInfo program, bool readOnly = false)
    {
        var family = new ProcessFamily(program, readOnly);
        try
        {
            family.Program.Start();
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            family.Dispose();
            throw InspectorException.Unreachable($"'{program.FileName}' cannot be started: {error.Message}");
        }

        _ = family.Program.WaitForExitAsync().ContinueWith(_ => family.Leave(), TaskScheduler.Default);
        return family;
    }

    /// <exception cref="InspectorException">A process that is still running cannot be attached to.</exception>
    public async IAsyncEnumerator<AttachedTarget> GetAsyncEnumerator(CancellationToken cancellationToken = default)
    {
        await foreach (var target in _arrivals.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
        {
            try
            {
                yield return target;
            }
            finally
            {
                await ResumeAsync(target).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Lets go of every target. The processes run on.</summary>
    public void Dispose()
    {
        _launcher.Dispose();
        _arrivals.Writer.TryComplete();
        lock (_members) _isDisposed = true;
        while (_arrivals.Reader.TryRead(out var held)) ResumeAsync(held).Wait(TimeSpan.FromSeconds(Limits.AttachSeconds));
        lock (_members) _members.ForEach(target => target.Dispose());
        Program.Dispose();
    }

    // It fails only where the target has gone, which its end tells.
    private static async Task ResumeAsync(AttachedTarget target) => await target.ResumeAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private async Task AdoptAsync(int pid)
    {
        Interlocked.Increment(ref _alive);
        try
        {
            var target = await Task.Run(() => AttachedTarget.AttachAsync(pid, new AttachOptions { Resume = false })).ConfigureAwait(false);
            bool isWanted;
            lock (_members)
            {
                isWanted = !_isDisposed && _arrivals.Writer.TryWrite(target);
                if (isWanted) _members.Add(target);
            }

            await (isWanted ? target.Connection.Closed : ResumeAsync(target)).ConfigureAwait(false);
            if (!isWanted) target.Dispose();
        }
        catch (InspectorException error)
        {
            if (LocalProcess.Find(pid) is not null) _arrivals.Writer.TryComplete(error);
        }
        finally
        {
            Leave();
        }
    }

    private void Leave()
    {
        if (Interlocked.Decrement(ref _alive) == 0) _arrivals.Writer.TryComplete();
    }
}

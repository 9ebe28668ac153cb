using System.Diagnostics;
using System.Globalization;

namespace Inspector.Testing;

/// <summary>All that a program printed, and how it ended.</summary>
public sealed record Ended(int ExitCode, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public Ended Succeeded() => ExitCode == 0 ? this : throw new InvalidOperationException($"The program ended with {ExitCode}:\n{Error}\n{Output}");
}

/// <summary>A real child process with its streams in hand. Disposing kills it, and what it has started.</summary>
public sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _error;
    private Task<string>? _rest;

    public Child(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start) ?? throw new InvalidOperationException("Nothing started.");
        _error = OnOwnThread(_process.StandardError.ReadToEnd);
    }

    public int Pid => _process.Id;

    public bool HasEnded => _process.HasExited;

    /// <summary>A program that keeps its files in the scratch folder. A variable is given as NAME=value.</summary>
    public static ProcessStartInfo Describe(string program, IEnumerable<string> arguments, params string[] variables)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Scratch.Root };
        start.Environment["TMPDIR"] = Scratch.Root;
        start.Environment["XDG_DATA_HOME"] = Path.Combine(Scratch.Root, "data");
        start.Environment["DOTNET_ROOT"] = Path.GetDirectoryName(Checkout.DotNet);

        // Left by the build that runs the tests, these would steer a build that a test runs.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList()) start.Environment.Remove(name);

        // scripts/test sets these to go faster, and an app should run as it does for its users.
        foreach (var shortcut in Sdk.Shortcuts) start.Environment.Remove(shortcut.Split('=')[0]);
        foreach (var variable in variables.Select(variable => variable.Split('=', 2))) start.Environment[variable[0]] = variable[1];
        return start;
    }

    public static async Task<Ended> RunAsync(ProcessStartInfo start, TimeSpan? patience = null)
    {
        using var child = new Child(start);
        return await child.EndAsync(patience);
    }

    /// <summary>A process, and all that it has started and that still run. Linux only.</summary>
    public static IEnumerable<int> Family(int pid)
    {
        try
        {
            var children = Directory.GetDirectories($"/proc/{pid}/task").SelectMany(thread => File.ReadAllText(thread + "/children").Split(' ', StringSplitOptions.RemoveEmptyEntries));
            return [pid, .. children.SelectMany(child => Family(int.Parse(child, CultureInfo.InvariantCulture)))];
        }
        catch (IOException)
        {
            // It has ended, or one of its threads has.
            return Directory.Exists($"/proc/{pid}") ? Family(pid) : [];
        }
    }

    public async Task<string> ReadLineAsync() =>
        await OnOwnThread(_process.StandardOutput.ReadLine).WaitAsync(Wait.Patience) ?? throw new InvalidOperationException("The program's output ended. It said: " + await _error.WaitAsync(Wait.Patience));

    /// <summary>Keeps its output from filling up, where no more of it will be read line by line.</summary>
    public void DiscardOutput() => _rest = OnOwnThread(_process.StandardOutput.ReadToEnd);

    public void WriteLine(string line) => _process.StandardInput.WriteLine(line);

    /// <summary>Sends a line, and returns the line that comes back.</summary>
    public Task<string> AskAsync(string line)
    {
        WriteLine(line);
        return ReadLineAsync();
    }

    /// <summary>Closes its input, and waits for it to end. The output is what has not been read yet.</summary>
    public async Task<Ended> EndAsync(TimeSpan? patience = null)
    {
        _process.StandardInput.Close();
        var output = _rest ?? OnOwnThread(_process.StandardOutput.ReadToEnd);
        await Task.WhenAll(_process.WaitForExitAsync(), output, _error).WaitAsync(patience ?? Wait.Patience);
        return new Ended(_process.ExitCode, await output, await _error);
    }

    /// <param name="signal">Such as STOP or TERM.</param>
    public async Task SignalAsync(string signal) => (await RunAsync(Describe("sh", ["-c", $"kill -{signal} {Pid}"]))).Succeeded();

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    // A pipe is read by blocking, and a few such reads would starve the tests' own thread pool.
    private static Task<T> OnOwnThread<T>(Func<T> read) => Task.Factory.StartNew(read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}

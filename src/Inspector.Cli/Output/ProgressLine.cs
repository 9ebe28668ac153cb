using System.Text;

namespace Inspector.Cli.Output;

/// <summary>One line on standard error that says what is being done, and is wiped afterwards. Only a terminal gets it.</summary>
internal sealed class ProgressLine : IDisposable
{
    private readonly Lock _lock = new();
    private bool _isOff = Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb";
    private int _shown;

    public static string Words(HeapProgress progress) => $"{CSharpLiteral.Escape(progress.Step)}…{(progress.Share is { } share ? $" {share * 100:0}%" : "")}";

    /// <summary>From any thread.</summary>
    public void Show(HeapProgress progress) => Draw(Words(progress));

    /// <summary>Before anything else is printed.</summary>
    public void Clear() => Draw("");

    public void Dispose()
    {
        lock (_lock)
        {
            Clear();
            _isOff = true;
        }
    }

    private void Draw(string text)
    {
        lock (_lock)
        {
            if (_isOff || text.Length + _shown == 0) return;
            using var error = Console.OpenStandardError();
            error.Write(Encoding.UTF8.GetBytes($"\r{text.PadRight(_shown)}\r"));
            _shown = text.Length;
        }
    }
}

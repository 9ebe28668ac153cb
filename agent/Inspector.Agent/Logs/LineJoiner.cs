using System.Text;
using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Logs;

/// <summary>Makes records of text that comes in pieces. One ends with a piece that ends a line, so a block that is written at once stays together.</summary>
internal sealed class LineJoiner(LogOrigin origin)
{
    private const int StaleMilliseconds = 500;

    private readonly StringBuilder _line = new();
    private long _omitted, _since;

    public void Add(ReadOnlySpan<char> text, bool endsLine)
    {
        if (OwnWork.IsRunning) return;
        try
        {
            string? line = null;
            lock (_line)
            {
                if (!endsLine && text is [.. var head, '\n'])
                {
                    endsLine = true;
                    text = head;
                }

                if (_line.Length == 0) _since = Environment.TickCount64;
                var room = Math.Min(Limits.RecordChars - _line.Length, text.Length);
                _line.Append(text[..room]);
                _omitted += text.Length - room;
                if (endsLine) line = Take();
            }

            if (line is not null) Recorder.Contain((Lines: this, line), static ended => ended.Lines.Publish(ended.line, hasStack: true));
        }
        catch (OutOfMemoryException error)
        {
            AgentLog.Report("Recording", error);
        }
    }

    /// <summary>A prompt or a progress mark may never be followed by a line's end.</summary>
    public void FlushIfStale()
    {
        if (Environment.TickCount64 - Volatile.Read(ref _since) > StaleMilliseconds) Flush();
    }

    public void Flush()
    {
        string? line;
        lock (_line) line = _line.Length > 0 ? Take() : null;
        if (line is not null) Publish(line, hasStack: false);
    }

    private string Take()
    {
        if (_omitted > 0) _line.Append("… (").Append(_omitted).Append(" more characters)");
        else if (_line is [.., '\r']) _line.Length--;
        var line = _line.ToString();
        (_line.Length, _omitted) = (0, 0);
        return line;
    }

    private void Publish(string line, bool hasStack)
    {
        var level = origin == LogOrigin.ConsoleError ? Severity.Error : Severity.Information;
        Recorder.Publish(ResourceKind.Log, () => new LogRecord(origin, level) { Text = line, Stack = hasStack ? LogRecord.StackFor(level) : null });
    }
}

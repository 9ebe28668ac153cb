using System.Reflection;
using System.Text;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Logs;

/// <summary>
/// Copies what is written to Console.Out and Console.Error. It goes inside the synchronized writer that Console hands out,
/// so a writer that the app took earlier is heard too. Console.SetOut would add a second lock, which can deadlock with the first.
/// </summary>
internal sealed class ConsoleTap : Tap
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    private readonly Tee?[] _tees = new Tee?[2];

    public ConsoleTap() => Tick();

    /// <summary>Set while a logger prints what has been recorded already.</summary>
    [field: ThreadStatic]
    public static bool IsMuted { get; set; }

    /// <summary>The app may have replaced a writer, or changed the encoding, which does the same.</summary>
    public override void Tick()
    {
        Follow(0, Console.Out, LogOrigin.Console);
        Follow(1, Console.Error, LogOrigin.ConsoleError);
        foreach (var tee in _tees) tee?.Lines.FlushIfStale();
    }

    public override void Flush()
    {
        foreach (var tee in _tees) tee?.Lines.Flush();
    }

    public override void Dispose()
    {
        foreach (var tee in _tees) tee?.Leave();
    }

    private void Follow(int index, TextWriter current, LogOrigin origin)
    {
        if (_tees[index]?.Outer == current) return;
        _tees[index]?.Leave();
        _tees[index] = null;
        if (current.GetType().Name != "SyncTextWriter" || current.GetType().GetField("_out", Private) is not { } field || field.GetValue(current) is not TextWriter inner || inner is Tee) return;
        field.SetValue(current, _tees[index] = new Tee(current, field, inner, new LineJoiner(origin)));
    }

    private sealed class Tee(TextWriter outer, FieldInfo field, TextWriter inner, LineJoiner lines) : TextWriter
    {
        public TextWriter Outer => outer;

        public LineJoiner Lines => lines;

        public override Encoding Encoding => inner.Encoding;

        public override IFormatProvider FormatProvider => inner.FormatProvider;

        [System.Diagnostics.CodeAnalysis.AllowNull]
        public override string NewLine
        {
            get => inner.NewLine;
            set => base.NewLine = inner.NewLine = value;
        }

        public void Leave()
        {
            field.SetValue(outer, inner);
            lines.Flush();
        }

        public override void Write(char value)
        {
            inner.Write(value);
            Copy([value]);
        }

        public override void Write(string? value)
        {
            inner.Write(value);
            Copy(value);
        }

        public override void Write(char[] buffer, int index, int count)
        {
            inner.Write(buffer, index, count);
            Copy(buffer.AsSpan(index, count));
        }

        public override void Write(ReadOnlySpan<char> buffer)
        {
            inner.Write(buffer);
            Copy(buffer);
        }

        public override void WriteLine()
        {
            inner.WriteLine();
            Copy("\n");
        }

        // As one write, like the writer's own, so that lines of two processes do not mingle.
        public override void WriteLine(string? value)
        {
            inner.WriteLine(value);
            Copy(value, endsLine: true);
        }

        public override void WriteLine(ReadOnlySpan<char> buffer)
        {
            inner.WriteLine(buffer);
            Copy(buffer, endsLine: true);
        }

        public override void Flush() => inner.Flush();

        protected override void Dispose(bool disposing)
        {
            if (disposing) inner.Dispose();
            base.Dispose(disposing);
        }

        // Microsoft's console logger prints, on this thread, what ILogger has recorded already.
        private void Copy(ReadOnlySpan<char> text, bool endsLine = false)
        {
            if (!IsMuted && Thread.CurrentThread.Name != "Console logger queue processing thread") lines.Add(text, endsLine);
        }
    }
}

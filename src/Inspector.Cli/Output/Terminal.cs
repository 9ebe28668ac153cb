using System.Text;

namespace Inspector.Cli.Output;

/// <summary>Standard output. Whatever is written here is escaped first, so no text from a target can steer the terminal.</summary>
internal sealed class Terminal : IDisposable
{
    private readonly StreamWriter _output;
    private readonly List<(string Text, Style Style)> _line = [];
    private readonly Func<string, string?> _spell = name => "--" + name;
    private readonly int _width = !Console.IsOutputRedirected && Console.WindowWidth > 0 ? Console.WindowWidth : int.MaxValue;

    private readonly bool _colours = !Console.IsOutputRedirected
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public Terminal(Stream? output = null)
    {
        _output = new(output ?? Console.OpenStandardOutput(), new UTF8Encoding(false), bufferSize: 16 * 1024);
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected) Console.OutputEncoding = Encoding.UTF8;
    }

    /// <summary>For a reader that is not at this console: no colours, and a width of its own.</summary>
    public Terminal(Stream output, int width, Func<string, string?> spell)
        : this(output) => (_width, _colours, _spell) = (width, false, spell);

    /// <summary>Progress and errors, on standard error.</summary>
    public static void Tell(string message)
    {
        using var error = Console.OpenStandardError();
        error.Write(Encoding.UTF8.GetBytes(CSharpLiteral.Escape(message) + Environment.NewLine));
    }

    /// <summary>Advice that names an option as this reader spells it. Empty where the reader has no such option.</summary>
    public string Hint(string option, Func<string, string> advice) => _spell(option) is { } spelled ? advice(spelled) : "";

    public Terminal Write(string text, Style style = Style.Plain)
    {
        _line.Add((CSharpLiteral.Escape(text), style));
        return this;
    }

    /// <param name="fit">Whether to cut the line at a terminal's edge. Output that is not a terminal is never cut.</param>
    public void EndLine(bool fit = false)
    {
        var isCut = fit && _line.Sum(piece => (long)piece.Text.Length) > _width;
        var room = isCut ? _width - 1 : int.MaxValue;
        foreach (var (text, style) in _line)
        {
            var length = text.Length <= room ? text.Length : room > 0 && char.IsHighSurrogate(text[room - 1]) ? room - 1 : room;
            _output.Write(_colours && style != Style.Plain && length > 0 ? $"\e[{(int)style}m{text[..length]}\e[0m" : text[..length]);
            room = Math.Max(room - text.Length, 0);
        }

        _output.WriteLine(isCut ? "…" : "");
        _line.Clear();
    }

    public void Flush() => _output.Flush();

    public void Dispose() => _output.Dispose();
}

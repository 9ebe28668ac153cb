namespace Inspector.Cli.Output;

/// <summary>A grip's line, with custom formatters' headers.</summary>
internal static class Preview
{
    public static GripText Onto(Terminal terminal) => new((text, style) => terminal.Write(text, style), MarkupText.Line);

    public static string ToText(Grip grip) => CSharpLiteral.Escape(Unescaped(grip));

    public static string Unescaped(Grip grip) => GripText.Of(grip, MarkupText.Line);

    public static string Digits(long number) => number.ToString(System.Globalization.CultureInfo.InvariantCulture);
}

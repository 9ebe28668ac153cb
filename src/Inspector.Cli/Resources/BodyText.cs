using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

/// <summary>A captured body, below its request's line.</summary>
internal static class BodyText
{
    private const int ShownBytes = 32;

    public static void Write(Terminal terminal, string start, CapturedBody? body, bool reveals)
    {
        if (body is null) return;
        var facts = $"body, {Quantity.Bytes(body.Size)}{(body.Decoded is null ? "" : " of " + body.Decoded)}{(body.Base64 is null ? "" : ", not text")}";
        terminal.Write($"{start}({facts})", Style.Faint).Write(body.Note is null ? "" : " " + body.Note, Style.Warning).EndLine();

        var text = body.Base64 is { } binary ? Hex(Convert.FromBase64String(binary)) : (reveals ? body.Secret : null) ?? body.Text;
        if (string.IsNullOrEmpty(text)) return;
        foreach (var line in text.Replace("\r\n", "\n").TrimEnd('\n').Split('\n')) terminal.Write(start, Style.Faint).Write(line).EndLine();
    }

    private static string Hex(byte[] bytes) => BitConverter.ToString(bytes, 0, Math.Min(bytes.Length, ShownBytes)).Replace('-', ' ') + (bytes.Length > ShownBytes ? " … (--json has all)" : "");
}

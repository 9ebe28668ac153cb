using System.Text.Json;

namespace Inspector.Cli.Output;

/// <summary>The keys of a stack and of a frame, which are the same in every command. Each method writes into an object that is open.</summary>
internal static class StackJson
{
    /// <param name="json">The writer.</param>
    /// <param name="stack">Null writes nothing.</param>
    /// <param name="more">Called with each frame's index, to add keys to it.</param>
    public static void WriteStack(this Utf8JsonWriter json, MappedStack? stack, Action<int>? more = null)
    {
        json.WriteList("stack", stack?.Frames.Index(), line =>
        {
            json.WriteFrame(line.Item.Frame);
            json.WriteFlag("ignored", line.Item.IsIgnored);
            more?.Invoke(line.Index);
        });
        json.WriteCount("omittedFrames", stack?.Omitted ?? 0);
    }

    public static void WriteFrame(this Utf8JsonWriter json, Frame frame)
    {
        json.WriteText("name", frame.Name);
        json.WriteText("assembly", frame.Assembly);
        json.WriteText("file", frame.Source?.File);
        json.WriteCount("line", frame.Source?.Line ?? 0);
        json.WriteCount("column", frame.Source?.Column ?? 0);
        json.WriteFlag("link", frame.Link);
    }
}

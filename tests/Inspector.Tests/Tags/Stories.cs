using Inspector.Tests.Resources;

namespace Inspector.Tests.Tags;

/// <summary>Tells a stack in short: its first frame, then each link in brackets with the frame that follows it. Only Tagger's frames count.</summary>
internal static class Stories
{
    public static SessionChange Linking => Watching.Add(SessionList.Switches, SessionData.LinkTasks);

    public static string StoryOf(this Watching watching, Resource resource, int? stack = null) => Tell(watching.FramesOf(resource, stack));

    /// <summary>Whether a method goes on from the stack of what it awaited is up to timing, so those links are told only on request.</summary>
    public static string Tell(List<Frame> frames, bool withAwaits = false)
    {
        frames = frames.FindAll(frame => withAwaits || frame.Code.Name != "the end of what it awaited");
        return string.Join(' ', frames.Where((frame, index) => frame.Link || index == 0 || frames[index - 1].Link).Select(frame => frame.Link ? $"[{frame.Code.Name}]" : frame.Member!.Split('.')[^1]));
    }

    /// <summary>The story of each log that the line causes, after its message.</summary>
    public static async Task<List<string>> HearAsync(this Watching logs, Child app, string line, int count = 1)
    {
        await app.AskAsync(line);
        List<string> stories = [];
        while (stories.Count < count && await logs.NextAsync(record => record.Log is not null) is var log) stories.Add($"{log.Log!.Message}: {logs.StoryOf(log)}");
        return stories;
    }
}

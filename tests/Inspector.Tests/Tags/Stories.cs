using Inspector.Tests.Resources;

namespace Inspector.Tests.Tags;

/// <summary>Tells a stack in short: its first frame, then each link in brackets with the frame that follows it. Only Tagger's frames count.</summary>
internal static class Stories
{
    public static SessionChange Linking => Watching.Add(SessionList.Switches, SessionData.LinkTasks);

    public static string StoryOf(this Watching watching, Resource resource, int? stack = null) => Tell(watching.FramesOf(resource, stack));

    public static string Tell(List<Frame> frames) =>
        string.Join(' ', frames.Where((frame, index) => frame.Link || index == 0 || frames[index - 1].Link).Select(frame => frame.Link ? $"[{frame.Code.Name}]" : frame.Member!.Split('.')[^1]));

    /// <summary>The story of each log that the line causes, after its message.</summary>
    public static async Task<List<string>> HearAsync(this Watching logs, Child app, string line, int count = 1)
    {
        await app.AskAsync(line);
        List<string> stories = [];
        while (stories.Count < count && await logs.NextAsync(record => record.Log is not null) is var log) stories.Add($"{log.Log!.Message}: {logs.StoryOf(log)}");
        return stories;
    }
}

using System.CommandLine;

namespace Inspector.Cli.Resources;

internal static class LogsCommand
{
    private static readonly Option<string[]> Level = new("--level")
    {
        Description = "The least level to record, in place of the app's: debug, or Shop.Checkout=trace for a category. The app's own providers write no more than before",
        HelpName = "[CATEGORY=]LEVEL",
    };

    public static Command Create()
    {
        Level.Validators.Add(result =>
        {
            if (SessionData.Empty.With([Change(result.Tokens.Select(token => token.Value))]).Failure is { } failure) result.AddError(failure.Message);
        });
        return new StreamCommand(ResourceKind.Log, (parsed, _) => Task.FromResult<IEnumerable<SessionChange>>([Change(parsed.GetValue(Level) ?? [])]))
            .Create("logs", "Stream ILogger, Serilog, Console and Trace output", Level);
    }

    public static SessionChange Change(IEnumerable<string> levels) => SessionData.Adding(SessionList.LogLevels, levels.Select(text =>
    {
        var (category, level) = text.LastIndexOf('=') is >= 0 and var equals ? (text[..equals], text[(equals + 1)..]) : ("*", text);
        return new SessionItem { Key = category, Value = level.ToLowerInvariant() switch { "info" => "information", "warn" => "warning", "verbose" => "trace", _ => level } };
    }));
}

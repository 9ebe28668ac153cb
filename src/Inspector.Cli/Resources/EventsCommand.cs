using System.CommandLine;
using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

internal static class EventsCommand
{
    private static readonly Option<string[]> Source = new("--source")
    {
        Description = "A DiagnosticListener or an EventSource, as in System.Net.Http or My.*:verbose:0x10 (default: the app's own, and any that --filter names)",
        HelpName = "NAME[:LEVEL[:KEYWORDS]]",
    };

    private static readonly Option<string[]> On = new("--on") { Description = "A C# event, by its path, as in 'Service<Checkout>().Paid'. This adds a handler to it", HelpName = "PATH" };

    public static Command Create()
    {
        Source.Validators.Add(result =>
        {
            if (SessionData.Empty.With([Change(result.Tokens.Select(token => token.Value))]).Failure is { } failure) result.AddError(failure.Message);
        });
        On.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value.LastIndexOf('.') <= 0) is { } wrong) result.AddError($"--on takes an object's or a type's path, a dot, and its event, not '{wrong.Value}'.");
        });
        return new StreamCommand(ResourceKind.Event, Prepare).Create("events", "Stream the events of DiagnosticListeners, EventSources and C# events", Source, On);
    }

    private static SessionChange Change(IEnumerable<string> sources) =>
        SessionData.Adding(SessionList.EventSources, sources.Select(text => text.Split(':', 2)).Select(parts => new SessionItem { Key = parts[0], Value = parts.ElementAtOrDefault(1) }));

    private static async Task<IEnumerable<SessionChange>> Prepare(ParseResult parsed, Capture capture)
    {
        var (sources, members) = (parsed.GetValue(Source) ?? [], parsed.GetValue(On) ?? []);
        foreach (var path in members) await capture.Resources.ListenAsync(path[(path.LastIndexOf('.') + 1)..], path: path[..path.LastIndexOf('.')]);
        if (sources is [] && members is not []) return [];

        var known = (await capture.Resources.ListEventSourcesAsync()).Select(source => source.Name).Distinct().ToList();
        var missing = sources.Select(source => source.Split(':')[0]).Where(name => !name.Contains('*') && !known.Contains(name, StringComparer.OrdinalIgnoreCase)).ToList();
        if (missing is not []) Terminal.Tell($"Nothing is named {string.Join(" or ", missing)} yet. It will be heard if it appears. So far there are: {string.Join(", ", known)}.");
        else if (sources is []) Terminal.Tell($"Without --source, only the app's own sources are heard. There are: {string.Join(", ", known)}.");
        return [Change(sources is [] ? [SessionData.AppSources, .. capture.Filter.Names.Where(name => name.AsSpan().IndexOfAny(":*?") < 0 && name.Length < Limits.SessionItemChars)] : sources)];
    }
}

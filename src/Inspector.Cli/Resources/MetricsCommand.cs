using System.CommandLine;
using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

internal static class MetricsCommand
{
    private static readonly Option<string[]> Meter = new("--meter") { Description = "Also a meter of the framework's, as in Microsoft.AspNetCore.Hosting or System.Net.*", HelpName = "NAME" };

    public static Command Create() => new StreamCommand(ResourceKind.Metric, Prepare).Create("metrics", "Stream CPU, memory, GC, the thread pool and the app's own meters, once a second", Meter);

    private static async Task<IEnumerable<SessionChange>> Prepare(ParseResult parsed, Capture capture)
    {
        var (meters, known) = (parsed.GetValue(Meter) ?? [], await capture.Resources.ListMetersAsync());
        if (meters.Where(name => !name.Contains('*') && !known.Contains(name, StringComparer.OrdinalIgnoreCase)).ToList() is [_, ..] missing)
            Terminal.Tell($"No meter is named {string.Join(" or ", missing)} yet. It will be measured if it appears. So far there are: {(known is [] ? "none" : string.Join(", ", known))}.");
        var named = capture.Filter.Names.Where(name => known.Contains(name, StringComparer.OrdinalIgnoreCase));
        return [SessionData.Adding(SessionList.Meters, meters.Concat(named).Select(name => new SessionItem { Key = name }))];
    }
}

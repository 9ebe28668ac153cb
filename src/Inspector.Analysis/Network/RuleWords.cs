using System.Globalization;
using System.Text.RegularExpressions;

namespace Inspector.Analysis.Network;

/// <summary>A rule as the command line takes it: an optional method, a URL pattern, then actions.</summary>
public static partial class RuleWords
{
    private const string Actions = "status=503, body=TEXT, delay=2s, fail, set-header=NAME:VALUE, remove-header=NAME, set-response-header=NAME:VALUE, remove-response-header=NAME and method=POST";

    public static Outcome<NetworkRule> Parse(string text)
    {
        var start = Start().Match(text);
        if (!start.Success || IsAction().IsMatch(start.Groups["url"].Value)) return Wrong("A rule starts with a URL pattern, as in '*/orders/* status=503'.");

        var rule = new NetworkRule { Url = start.Groups["url"].Value, Method = start.Groups["method"] is { Success: true } method ? method.Value.ToUpperInvariant() : null };
        HashSet<string> seen = rule.Method is null ? [] : ["method"];
        for (var at = start.Length; at < text.Length;)
        {
            var action = Action().Match(text, at);
            var name = action.Groups["name"].Value.ToLowerInvariant();
            if (!seen.Add(name) && !name.EndsWith("-header", StringComparison.Ordinal)) return Wrong($"The rule has {name} twice.");
            var next = With(rule, name, action.Groups["value"] is { Success: true } value ? value.Value : null);
            if (next.Failed) return next;
            if (NetworkRules.FaultOfParts(next.Value) is { } part) return Wrong(part);
            (rule, at) = (next.Value, at + action.Length);
        }

        return NetworkRules.FaultOf(rule) is { } fault ? Wrong(fault) : rule;
    }

    /// <summary>In milliseconds. A bare number is refused, since as many people mean seconds by it as milliseconds.</summary>
    internal static Outcome<int> Delay(string text)
    {
        var match = Time().Match(text);
        if (!match.Success) return text == "0" ? 0 : Wrong($"A delay is a number with its unit, such as 500ms, 2s or 1m, not '{NetworkRules.Short(text)}'.");
        var unit = match.Groups["unit"].Value.ToLowerInvariant() switch { "ms" => 1, "s" => 1_000, "m" => 60_000, _ => 3_600_000 };
        return (int)Math.Min(Math.Ceiling(decimal.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture) * unit), int.MaxValue);
    }

    internal static Outcome<int> Status(string text) =>
        int.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var status) ? status : Wrong($"A status is a number, such as 503, not '{NetworkRules.Short(text)}'.");

    private static Outcome<NetworkRule> With(NetworkRule rule, string name, string? value) => (name, value) switch
    {
        ("fail", null) => rule with { Fail = true },
        ("fail", _) => Wrong("fail takes no value."),
        ("method", { }) => rule with { Method = value.ToUpperInvariant() },
        ("body", { }) => rule with { Body = value },
        ("status", { }) when Status(value) is var status => status.Failed ? status.Failure : rule with { Status = status.Value },
        ("delay", { }) when Delay(value) is var delay => delay.Failed ? delay.Failure : rule with { Delay = delay.Value },
        ("set-header" or "set-response-header", { }) => value.Split(':', 2, StringSplitOptions.TrimEntries) is [var header, var text]
            ? Edited(rule, name, new HeaderEdit { Name = header, Value = text })
            : Wrong($"{name} takes a name, a colon and a value, as in {name}=X-Tenant:north."),
        ("remove-header" or "remove-response-header", { }) => Edited(rule, name, new HeaderEdit { Name = value }),
        _ => Wrong($"'{NetworkRules.Short(name)}' is no action. There are {Actions}."),
    };

    private static NetworkRule Edited(NetworkRule rule, string action, HeaderEdit edit) => action.Contains("response", StringComparison.Ordinal)
        ? rule with { ResponseHeaders = [.. rule.ResponseHeaders ?? [], edit] }
        : rule with { RequestHeaders = [.. rule.RequestHeaders ?? [], edit] };

    private static Failure Wrong(string message) => new(ErrorCode.BadRequest, message);

    // A first word of letters is a method only if a pattern follows, since it could be a host.
    [GeneratedRegex(@"^\s*(?:(?<method>[A-Za-z]+)\s+(?=\S*[*/.:])(?![A-Za-z-]+=))?(?<url>\S+)\s*")]
    private static partial Regex Start();

    [GeneratedRegex("^(?:fail$|[A-Za-z-]+=)")]
    private static partial Regex IsAction();

    // Without quotes, a text runs to the next word that looks like an action, so JSON and "Bearer x" need none.
    [GeneratedRegex("""\G(?:(?<name>[A-Za-z-]+)=(?:"(?<value>[^"]*)"(?=\s|$)|'(?<value>[^']*)'(?=\s|$)|(?<=(?:body|set-(?:response-)?header)=)(?<value>.*?)(?=(?<!\s)(?:\s+(?:[A-Za-z-]+=|fail(?:\s|$))|\s*$))|(?<value>\S*))|(?<name>\S+))\s*""", RegexOptions.Singleline | RegexOptions.IgnoreCase)]
    private static partial Regex Action();

    [GeneratedRegex(@"^\s*(?<count>[0-9]{0,12}\.?[0-9]{1,12})\s*(?<unit>ms|s|m|h)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Time();
}

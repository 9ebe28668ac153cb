using System.Globalization;
using System.Text;

namespace Inspector.Protocol;

/// <summary>What agent and tool must agree on about a rule: whether it is one, and how it is named.</summary>
public static class NetworkRules
{
    private const int LeastStatus = 200, MostStatus = 599;

    /// <summary>A sentence on what is wrong with it, or null.</summary>
    public static string? FaultOf(NetworkRule rule) => rule switch
    {
        _ when string.IsNullOrWhiteSpace(rule.Url) => "A rule needs a URL pattern, such as */orders/*.",
        _ when FaultOfParts(rule) is { } fault => fault,
        { Fail: true } and ({ Status: not null } or { Body: not null } or { ResponseHeaders: [_, ..] }) => "A rule that fails the connection has no response, so it cannot have a status, a body or response headers.",
        { Status: 204 or 205 or 304, Body.Length: > 0 } => $"A response with the status {rule.Status} has no body.",
        { Fail: false, Status: null, Body: null, Delay: 0, RequestHeaders: null or [], ResponseHeaders: null or [] } => "The rule does nothing. Give it a status, a body, a delay, a failure or a header.",
        _ => null,
    };

    /// <summary>The same for all of a connection's. They must fit one request, to reach a process that comes later.</summary>
    public static string? FaultOf(IReadOnlyCollection<NetworkRule> rules) =>
        rules.Count > Limits.Rules ? $"There can be at most {Limits.Rules} rules."
        : rules.Sum(BytesOf) > Limits.RuleFileBytes ? $"The rules' patterns, bodies and headers have at most {Limits.RuleFileBytes / 1024} KiB together."
        : null;

    /// <summary>The same for each part alone, so that a reader can ask after every one.</summary>
    public static string? FaultOfParts(NetworkRule rule) => rule switch
    {
        _ when rule.Url.Length > Limits.RuleChars => $"A URL pattern has at most {Limits.RuleChars} characters.",
        _ when rule.Url.Any(letter => char.IsWhiteSpace(letter) || char.IsControl(letter)) => "A URL pattern has no spaces. Write one as %20.",
        { Method: { } method } when !IsToken(method) || !method.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_') => $"'{Short(method)}' is no HTTP method. Name one, such as POST, or leave it out for all.",
        { Status: < LeastStatus or > MostStatus } => $"A status is from {LeastStatus} to {MostStatus}, not {rule.Status}.",
        { Delay: < 0 or > Limits.RuleDelaySeconds * 1000 } => $"A delay is from 0 to {Limits.RuleDelaySeconds} seconds.",
        { Body.Length: > Limits.RuleBodyChars } => $"A rule's body has at most {Limits.RuleBodyChars} characters.",
        _ when (rule.RequestHeaders?.Count ?? 0) + (rule.ResponseHeaders?.Count ?? 0) > Limits.RuleHeaders => $"A rule changes at most {Limits.RuleHeaders} headers.",
        _ => (rule.RequestHeaders ?? []).Concat(rule.ResponseHeaders ?? []).Select(FaultOf).FirstOrDefault(fault => fault is not null),
    };

    /// <summary>In the command line's words, without the body and the headers' values, which may be long or secret.</summary>
    public static string Summary(NetworkRule rule)
    {
        string?[] words =
        [
            rule.Method?.ToUpperInvariant(),
            rule.Url,
            rule.Delay > 0 ? "delay=" + DelayText(rule.Delay) : null,
            rule.Fail ? "fail" : StatusOf(rule) is { } status ? $"status={status}" : null,
            .. (rule.RequestHeaders ?? []).Select(edit => $"{(edit.Value is null ? "remove" : "set")}-header={edit.Name}"),
            .. (rule.ResponseHeaders ?? []).Select(edit => $"{(edit.Value is null ? "remove" : "set")}-response-header={edit.Name}"),
        ];
        return string.Join(' ', words.OfType<string>());
    }

    /// <summary>Null for a rule that does not answer.</summary>
    public static int? StatusOf(NetworkRule rule) => rule.Status ?? (rule.Body is null ? null : LeastStatus);

    public static string DelayText(int milliseconds) => milliseconds % 1000 == 0 ? $"{milliseconds / 1000}s" : milliseconds.ToString(CultureInfo.InvariantCulture) + "ms";

    /// <summary>The change that puts these rules in place, in this order.</summary>
    public static SessionChange Setting(IEnumerable<NetworkRule> rules) => new()
    {
        Verb = SessionVerb.Set,
        List = SessionList.Rules,
        Items = [.. rules.Select((rule, index) => new SessionItem { Key = (index + 1).ToString(CultureInfo.InvariantCulture), Rule = rule with { Order = index } })],
    };

    /// <summary>As much of the user's text as an error quotes.</summary>
    public static string Short(string text) => text.Length > 60 ? text[..60] + "…" : text;

    private static string? FaultOf(HeaderEdit edit) => edit switch
    {
        _ when !IsToken(edit.Name) => $"'{Short(edit.Name)}' is no header name.",
        _ when edit.Name.ToLowerInvariant() is "content-length" or "transfer-encoding" => $"{edit.Name} says where the body ends, so a rule cannot change it.",
        { Value.Length: > Limits.RuleChars } => $"A header's value has at most {Limits.RuleChars} characters.",
        { Value: { } value } when value.Any(letter => letter is not ((>= ' ' and <= '~') or '\t')) => $"The value of {edit.Name} must be printable ASCII, on one line.",
        _ => null,
    };

    private static long BytesOf(NetworkRule rule) =>
        rule.Url.Length + Encoding.UTF8.GetByteCount(rule.Body ?? "") + (rule.RequestHeaders ?? []).Concat(rule.ResponseHeaders ?? []).Sum(edit => edit.Name.Length + (edit.Value?.Length ?? 0));

    private static bool IsToken(string text) => text.Length is > 0 and <= Limits.RuleChars && text.All(letter => char.IsAsciiLetterOrDigit(letter) || "!#$%&'+-.^_`|~".Contains(letter));
}

using System.Globalization;
using System.Text.RegularExpressions;
using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

/// <summary>Words that must all match, whatever their case: word, "a phrase", -word and key:value. An unknown key is plain text. Nothing masked is looked at.</summary>
internal sealed partial class RecordFilter(string text, TargetInfo target)
{
    private static readonly string[] Keys = ["level", "category", "type", "source", "method", "status", "direction", "meter", "process", "trace", "span", "kind", "rule", "slower"];

    private readonly List<(bool IsWanted, string? Key, string Text)> _terms = [.. Terms().Matches(text).Select(Term).Where(term => term.Text.Length > 0)];

    /// <summary>The words that are asked for, any of which may be the name of a source or a meter.</summary>
    public IEnumerable<string> Names => _terms.Where(term => term is { IsWanted: true, Key: null or "source" or "meter" }).Select(term => term.Text);

    public bool Matches(Record record) =>
        _terms.TrueForAll(term => term.IsWanted == (term.Key is null ? Texts(record).Any(text => Has(text, term.Text)) : Matches(record.Resource, term.Key, term.Text)));

    [GeneratedRegex("""(?<not>-(?=\S))?(?:(?<key>[A-Za-z]+):(?=\S))?(?:"(?<text>[^"]*)"?|(?<text>\S+))""")]
    private static partial Regex Terms();

    private static (bool IsWanted, string? Key, string Text) Term(Match match)
    {
        var (key, text) = (match.Groups["key"].Value.ToLowerInvariant(), match.Groups["text"].Value);
        return (!match.Groups["not"].Success, Keys.Contains(key) ? key : null, key.Length == 0 || Keys.Contains(key) ? text : $"{key}:{text}");
    }

    [GeneratedRegex(@"^(?<amount>[0-9]*\.?[0-9]+)(?<unit>us|µs|ms|s)?$")]
    private static partial Regex Time();

    private static double? Microseconds(string text) => Time().Match(text.ToLowerInvariant()) is { Success: true, Groups: var parts }
        ? double.Parse(parts["amount"].Value, CultureInfo.InvariantCulture) * parts["unit"].Value switch { "s" => 1e6, "" or "ms" => 1e3, _ => 1 }
        : null;

    private static bool Has(string? text, string word) => text?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;

    private static IEnumerable<string?> Texts(Record record)
    {
        var (log, happened, request, metric) = (record.Resource.Log, record.Resource.Event, record.Resource.Request, record.Resource.Metric);
        string?[] own =
        [
            log?.Message, log?.Category, happened is null ? null : $"{happened.Source}.{happened.Name}",
            request is null ? null : $"{request.Method} {request.Url} {request.Status}", request?.Statement, request?.Failure, request?.Endpoint, request?.RequestBody?.Text, request?.ResponseBody?.Text,
            metric?.Meter, metric?.Name, metric?.Tags, record.Resource.Hit?.Method, record.Resource.Hit?.Message,
        ];
        return own.Concat(record.Resource.Span is { } span ? [span.Name, span.Source, span.StatusText, .. (span.Events ?? []).Select(one => one.Name), .. (span.Attributes ?? []).Select(tag => $"{tag.Name}={SpanText.ValueOf(tag)}")] : [])
            .Concat((record.Resource.Errors ?? []).Select(error => $"{error.Type}: {error.Message}"))
            .Concat((record.Resource.Values ?? []).Select(value => $"{value.Name}={(value.Value.Kind == ValueKind.String ? value.Value.Text : Preview.Unescaped(value.Value))}"))
            .Concat(record.Resource.Exception is null ? [] : [record.Stack?.Place?.Name, Path.GetFileName(record.Stack?.Place?.Source?.File)]);
    }

    private bool Matches(Resource resource, string key, string value) => key switch
    {
        "level" => resource.Log?.Level >= Enum.GetValues<Severity>().Skip(1).Select(level => (Severity?)level).FirstOrDefault(level => $"{level}".StartsWith(value, StringComparison.OrdinalIgnoreCase)),
        "category" => Has(resource.Log?.Category, value),
        "type" => Has(resource.Event?.Name, value) || (resource.Errors ?? []).Any(error => Has(error.Type, value)),
        "source" => Has(resource.Event?.Source ?? resource.Span?.Source ?? (resource.Log is { } log ? Words.Name(log.Origin) : null), value),
        "method" when resource.Hit is { } hit => Has(hit.Method, value),
        "method" => string.Equals(resource.Request?.Method, value, StringComparison.OrdinalIgnoreCase),
        "status" when resource.Span is { } span => SpanText.StatusOf(span).StartsWith(value, StringComparison.OrdinalIgnoreCase),
        "status" when value.Equals("pending", StringComparison.OrdinalIgnoreCase) => resource.Request is { Pending: true },
        "status" when value.Equals("error", StringComparison.OrdinalIgnoreCase) => resource.Request is { Status: >= 500 } || (resource.Request is { Status: 0 } unanswered && (unanswered.Failure is not null || resource.Errors is [_, ..])),
        "status" => resource.Request?.Status.ToString(CultureInfo.InvariantCulture).StartsWith(value.TrimEnd('x', 'X'), StringComparison.Ordinal) == true,
        "slower" => (resource.Request?.Duration ?? resource.Span?.Duration ?? resource.Hit?.Duration) > Microseconds(value),
        "direction" => resource.Request is { } request && Words.Name(request.Direction).StartsWith(value, StringComparison.OrdinalIgnoreCase),
        "rule" => (resource.Request?.Rules ?? []).Any(rule => value.Equals("any", StringComparison.OrdinalIgnoreCase) || Has(rule, value)),
        "meter" => Has(resource.Metric?.Meter, value),
        "trace" => resource.TraceId?.StartsWith(value, StringComparison.OrdinalIgnoreCase) == true,
        "span" => resource.SpanId?.StartsWith(value, StringComparison.OrdinalIgnoreCase) == true,
        "kind" => resource.Span is { } span && Words.Name(span.Kind).StartsWith(value, StringComparison.OrdinalIgnoreCase),
        _ => Has($"{target.Name} ({target.Pid})", value),
    };
}

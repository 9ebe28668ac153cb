using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Inspector.Agent.Resources;
using Inspector.Agent.Types;

namespace Inspector.Agent.Metrics;

/// <summary>One instrument's series.</summary>
/// <param name="instrument">Whose they are.</param>
/// <param name="room">How many more series there may be, over all instruments.</param>
internal sealed class Gathering(Instrument instrument, StrongBox<int> room)
{
    [ThreadStatic]
    private static StringBuilder? _text;

    // Under the tags as they were given, and under the same tags in order.
    private readonly ConcurrentDictionary<string, Series> _byTags = [];
    private readonly ConcurrentQueue<Series> _series = [];

    public Instrument Instrument => instrument;

    public MetricPoint Blank { get; } = new()
    {
        Meter = instrument.Meter.Name,
        Name = instrument.Name,
        Unit = instrument.Unit,
        Description = instrument.Description is { Length: > 0 } description ? Texts.Cut(description) : null,
        Form = TypeNames.WithoutArity(instrument.GetType().Name) switch
        {
            "Counter" or "ObservableCounter" => MetricForm.Rate,
            "UpDownCounter" => MetricForm.Change,
            "Histogram" => MetricForm.Histogram,
            _ => MetricForm.Gauge,
        },
    };

    /// <summary>Whether measurements have been lost to the limit on series.</summary>
    public bool IsCut { get; private set; }

    public void Add(double value, ReadOnlySpan<KeyValuePair<string, object?>> tags)
    {
        var given = TextOf(tags);
        if (_byTags.TryGetValue(given, out var series) || (series = Open(given, tags)) is not null) series.Add(value);
    }

    public IEnumerable<MetricPoint> Sample(double seconds) => _series.Select(series => series.Sample(seconds)).OfType<MetricPoint>();

    /// <summary>Gives its series' room back.</summary>
    public void Close() => Interlocked.Add(ref room.Value, _byTags.Count);

    // A tag that is an object has only its type to show, since its ToString is the app's code.
    private static string TextOf(ReadOnlySpan<KeyValuePair<string, object?>> tags)
    {
        var text = (_text ??= new()).Clear();
        foreach (var (name, value) in tags)
        {
            var shown = value as string ?? (value is bool flag ? flag ? "true" : "false" : Snapshot.IsPlainValue(value) ? Convert.ToString(value, CultureInfo.InvariantCulture) : TypeShape.Of(value!.GetType()).Name);
            text.Append(text.Length > 0 ? ", " : "").Append(name).Append('=').Append(shown?.Length > Limits.MetricTagChars ? shown[..Limits.MetricTagChars] + "…" : shown);
        }

        return text.ToString();
    }

    private Series? Open(string given, ReadOnlySpan<KeyValuePair<string, object?>> tags)
    {
        if (IsCut |= room.Value <= 0) return null;
        var ordered = TextOf([.. tags.ToArray().OrderBy(tag => tag.Key, StringComparer.Ordinal)]);
        lock (_series)
        {
            if (!_byTags.TryGetValue(ordered, out var series))
            {
                _series.Enqueue(_byTags[ordered] = series = new Series(Blank with { Tags = ordered.Length == 0 ? null : ordered }, instrument.IsObservable));
                Interlocked.Decrement(ref room.Value);
            }

            if (_byTags.TryAdd(given, series)) Interlocked.Decrement(ref room.Value);
            return series;
        }
    }
}

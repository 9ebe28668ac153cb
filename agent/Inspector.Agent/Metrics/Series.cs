namespace Inspector.Agent.Metrics;

/// <summary>The measurements of one instrument with one set of tags, summed up between samples.</summary>
internal sealed class Series(MetricPoint blank, bool isObserved)
{
    // Each bucket is 2% wider than the last. 2,000 of them span 17 orders of magnitude.
    private const int Buckets = 2_000;
    private static readonly double Growth = Math.Log(1.02);

    private readonly SortedDictionary<double, long>? _buckets = blank.Form == MetricForm.Histogram ? [] : null;
    private double _sum, _total, _last, _max;
    private double? _totalBefore;
    private long _count;

    public void Add(double value)
    {
        if (!double.IsFinite(value)) return;
        lock (this)
        {
            (_max, _last) = (_count++ == 0 ? value : Math.Max(_max, value), value);
            _sum += value;
            if (_buckets is null) return;
            var bucket = value == 0 ? 0 : Math.CopySign(Math.Exp(Math.Round(Math.Log(Math.Abs(value)) / Growth) * Growth), value);
            if (_buckets.TryGetValue(bucket, out var count) || _buckets.Count < Buckets) _buckets[bucket] = count + 1;
        }
    }

    /// <summary>Null for an observable instrument that did not report these tags this time.</summary>
    public MetricPoint? Sample(double seconds)
    {
        lock (this)
        {
            if (isObserved && _count == 0) return null;
            _total = isObserved ? _last : _total + _sum;
            var point = blank.Form switch
            {
                MetricForm.Rate when isObserved => blank with { Value = Finite((_total - _totalBefore) / seconds), Total = _total },
                MetricForm.Rate => blank with { Value = Finite(_sum / seconds), Total = Finite(_total) },
                MetricForm.Change => blank with { Value = Finite(_total) },
                MetricForm.Histogram when _count == 0 => blank,
                MetricForm.Histogram => blank with { Value = Finite(_sum / _count), Count = _count, P50 = Percentile(0.5), P95 = Percentile(0.95), Max = _max },
                _ => blank with { Value = _last },
            };
            (_sum, _count, _totalBefore) = (0, 0, _total);
            _buckets?.Clear();
            return point;
        }
    }

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private double Percentile(double share)
    {
        var left = Math.Ceiling(share * _buckets!.Values.Sum());
        return Math.Min(_buckets.First(bucket => (left -= bucket.Value) <= 0).Key, _max);
    }
}

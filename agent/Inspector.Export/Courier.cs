using System.Net;

namespace Inspector.Export;

/// <summary>Carries the SDK's requests, tries again where OTLP allows that, and keeps the collector's answer, which the SDK tells nobody.</summary>
internal sealed class Courier(Collector collector, HttpMessageHandler inner) : DelegatingHandler(inner)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(200), LongestPause = TimeSpan.FromHours(1);

    private volatile Receipt? _last;

    /// <summary>Of the batch that was sent last: how many of its spans are lost, and a sentence on what was amiss.</summary>
    public (long Lost, string? Problem) Account(long spans, bool succeeded)
    {
        var (receipt, problem) = (_last, _last?.Problem ?? (succeeded ? null : "did not accept the spans."));
        _last = null;
        return (succeeded ? Math.Min(receipt?.Rejected ?? 0, spans) : spans, problem is null ? null : $"The collector at {collector} {problem}");
    }

    // The export's timeout covers all attempts.
    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        // Without TLS, HTTP/2 is spoken only when nothing else will do.
        if (collector.IsGrpc) (request.Version, request.VersionPolicy) = (HttpVersion.Version20, HttpVersionPolicy.RequestVersionExact);
        if (collector.IsJson) request.Content = JsonRequest.Of(await request.Content!.ReadAsByteArrayAsync(cancellationToken).ConfigureAwait(false), Settings.Compresses);
        for (var attempt = 1; ; attempt++)
        {
            _last = new Receipt("did not answer in time.");
            var (response, receipt) = await TryAsync(request, cancellationToken).ConfigureAwait(false);
            _last = receipt;
            if (!receipt.MayRetry || attempt == Limits.ExportAttempts) return response;

            response.Dispose();
            var backOff = FirstPause * (1 << (attempt - 1)) * (0.5 + Random.Shared.NextDouble());
            await Task.Delay(TimeSpan.FromTicks(Math.Clamp(receipt.Pause?.Ticks ?? 0, backOff.Ticks, LongestPause.Ticks)), cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task<(HttpResponseMessage, Receipt)> TryAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        HttpResponseMessage? response = null;
        try
        {
            response = await base.SendAsync(request, cancellation).ConfigureAwait(false);
            using var closing = cancellation.Register(response.Dispose);
            await response.Content.LoadIntoBufferAsync(Limits.CollectorReplyBytes).WaitAsync(cancellation).ConfigureAwait(false);
            return (response, Receipt.Of(response, await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false), collector));
        }
        catch (HttpRequestException error)
        {
            response?.Dispose();

            // The SDK needs to hear no more than that it has failed.
            return (new HttpResponseMessage(HttpStatusCode.BadRequest), Receipt.Of(error, collector));
        }
    }
}

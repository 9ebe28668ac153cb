using System.Net;

namespace Inspector.Export;

/// <summary>Carries the SDK's requests, and notes why one failed, which the SDK tells nobody.</summary>
internal sealed class Courier(Collector collector, HttpMessageHandler inner) : DelegatingHandler(inner)
{
    private string? _problem;

    public string TakeProblem() => Interlocked.Exchange(ref _problem, null) ?? $"The collector at {collector} did not accept the spans.";

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        // Without TLS, HTTP/2 is spoken only when nothing else will do.
        if (collector.IsGrpc) (request.Version, request.VersionPolicy) = (HttpVersion.Version20, HttpVersionPolicy.RequestVersionExact);
        try
        {
            _problem = null;
            var response = await base.SendAsync(request, cancellationToken).ConfigureAwait(false);
            if (!response.IsSuccessStatusCode) _problem = $"The collector at {collector} answered {(int)response.StatusCode} {response.StatusCode}.{Hint(response.StatusCode)}";
            else if (response.Headers.TryGetValues("grpc-status", out var codes) && codes.First() is not "0" and var code) _problem = $"The collector at {collector} answered with gRPC status {code}.";
            return response;
        }
        catch (OperationCanceledException)
        {
            _problem = $"The collector at {collector} did not answer in time.";
            throw;
        }
        catch (HttpRequestException error)
        {
            var hint = error.HttpRequestError is HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError or HttpRequestError.SecureConnectionError ? "" : Hint(HttpStatusCode.BadRequest);
            _problem = $"The collector at {collector} cannot be reached: {error.GetBaseException().Message.TrimEnd('.')}.{hint}";
            throw;
        }
    }

    private string Hint(HttpStatusCode status) => status switch
    {
        HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => " Credentials go in OTEL_EXPORTER_OTLP_HEADERS.",
        HttpStatusCode.BadRequest or HttpStatusCode.NotFound or HttpStatusCode.UnsupportedMediaType => $" Is that its port for {(collector.IsGrpc ? "gRPC" : "HTTP")}?",
        _ => "",
    };
}

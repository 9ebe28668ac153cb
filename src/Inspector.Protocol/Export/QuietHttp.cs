using System.Diagnostics.Metrics;
using System.Security.Cryptography.X509Certificates;

namespace Inspector.Protocol;

/// <summary>Requests that make no activity and no measurement in this process. The handler is made here because it names the process's own copy of those types.</summary>
internal static class QuietHttp
{
    public static SocketsHttpHandler NewHandler()
    {
        var handler = new SocketsHttpHandler
        {
            ActivityHeadersPropagator = null,
            MeterFactory = new NoMeters(),
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };
        if (Collector.Setting("CERTIFICATE") is { } authority)
        {
            var policy = handler.SslOptions.CertificateChainPolicy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            policy.CustomTrustStore.ImportFromPemFile(authority);
        }

        if (Collector.Setting("CLIENT_CERTIFICATE") is { } own) handler.SslOptions.ClientCertificates = [X509Certificate2.CreateFromPemFile(own, Collector.Setting("CLIENT_KEY"))];
        return handler;
    }

    // The instruments of a meter that has been disposed of are never published.
    private sealed class NoMeters : IMeterFactory
    {
        public Meter Create(MeterOptions options)
        {
            var meter = new Meter("Inspector.Export");
            meter.Dispose();
            return meter;
        }

        public void Dispose()
        {
        }
    }
}

using System.Text;

namespace Inspector.Agent.Network.Rules;

/// <summary>A rule while it is on. Disposing ends its delays.</summary>
internal sealed class ActiveRule(string key, NetworkRule wish) : IDisposable
{
    // Never disposed of itself, since a request may still be about to link to it. It has no timer and no handle.
    private readonly CancellationTokenSource _gone = new();
    private readonly UrlPattern _url = new(wish.Url);
    private long _requests;

    public string Key => key;

    /// <summary>Only its order may change.</summary>
    public NetworkRule Wish { get; set; } = wish;

    /// <summary>What the requests that it touches are marked with.</summary>
    public string Mark { get; } = NetworkRules.Summary(wish with { Url = Credentials.Url(wish.Url) });

    public byte[] Body { get; } = Encoding.UTF8.GetBytes(wish.Body ?? "");

    public CancellationToken Gone => _gone.Token;

    public long Requests => Interlocked.Read(ref _requests);

    public bool Matches(string method, Uri url) => (Wish.Method is null || method.Equals(Wish.Method, StringComparison.OrdinalIgnoreCase)) && _url.Matches(url);

    /// <summary>Whether that is this rule, wherever it stands.</summary>
    public bool Is(NetworkRule other) =>
        Bare(other) == Bare(Wish) && (other.RequestHeaders ?? []).SequenceEqual(Wish.RequestHeaders ?? []) && (other.ResponseHeaders ?? []).SequenceEqual(Wish.ResponseHeaders ?? []);

    public void Count() => Interlocked.Increment(ref _requests);

    public void Dispose() => _gone.Cancel();

    private static NetworkRule Bare(NetworkRule rule) => rule with { Order = 0, RequestHeaders = null, ResponseHeaders = null };
}

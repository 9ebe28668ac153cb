using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Network.Bodies;
using Inspector.Agent.Values;

namespace Inspector.Agent.Network.Rules;

/// <summary>Stands in front of the connection pools, on the app's threads. A request that is of no interest goes on untouched.</summary>
internal static class Interceptor
{
    [ThreadStatic]
    private static object? _passing;

    private delegate ValueTask<HttpResponseMessage> Sender(HttpRequestMessage request, bool isAsync, bool authenticates, CancellationToken cancellation);

    /// <summary>The detour of HttpConnectionPoolManager.SendAsync.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static object? Send(MethodInfo method, object?[] arguments)
    {
        if (arguments is not [{ } pools, HttpRequestMessage { RequestUri: { IsAbsoluteUri: true } url } request, bool isAsync, bool authenticates, CancellationToken cancellation] || _passing == request) return null;
        var rules = Array.FindAll(Interception.Rules, rule => rule.Matches(request.Method.Method, url));
        if ((rules is [] && !OpenBodies.IsWanted) || IsOurs(pools)) return null;

        var send = method.CreateDelegate<Sender>(pools);
        return new ValueTask<HttpResponseMessage>(new InterceptedCall(request, isAsync, Pass, cancellation).RunAsync(rules).Unwrap());

        Task<HttpResponseMessage> Pass()
        {
            _passing = request;
            try
            {
                return send(request, isAsync, authenticates, cancellation).AsTask();
            }
            catch (Exception error)
            {
                return Task.FromException<HttpResponseMessage>(error);
            }
            finally
            {
                _passing = null;
            }
        }
    }

    // The hook's own export, whose handler QuietHttp has made.
    private static bool IsOurs(object pools) => Value.Of(pools)["_settings"]["_meterFactory"].Reference?.GetType().Assembly == typeof(Limits).Assembly;
}

using System.Globalization;
using System.Net;
using System.Reflection;
using Inspector.Agent.Values;

namespace Inspector.Agent.Network.Bodies;

/// <summary>Copies a response's body as the app reads it. The content keeps its type and headers, and only its stream is wrapped. BodyTests holds the field's name.</summary>
internal static class ResponseBodies
{
    private static readonly FieldInfo? StreamField = typeof(HttpContent).Assembly.GetType("System.Net.Http.HttpConnectionResponseContent")?.GetField("_stream", BindingFlags.Instance | BindingFlags.NonPublic);

    /// <summary>Null where there is no body. After an upgrade or a CONNECT, the stream is the connection itself, and is left alone.</summary>
    public static BodyCopy? Capture(HttpRequestMessage request, HttpResponseMessage response, Action ended)
    {
        var (content, format) = (response.Content, FormatOf(response.Content));
        if (format.Length == 0 || request.Method.Method is "HEAD" or "CONNECT" || response.StatusCode is HttpStatusCode.SwitchingProtocols or HttpStatusCode.NoContent or HttpStatusCode.NotModified) return null;
        if (content.GetType() != StreamField?.DeclaringType || StreamField.GetValue(content) is not Stream stream) return OfMemory(content) ?? BodyCopy.Missing("Not captured: it does not come from a connection.");

        var copy = new BodyCopy(format, ended);
        StreamField.SetValue(content, new TeeStream(stream, copy));
        return copy;
    }

    /// <summary>Null unless the content is just bytes. Any other could be used up by being read, or would run the app's code.</summary>
    public static BodyCopy? OfMemory(HttpContent content)
    {
        if (content is not (ByteArrayContent or ReadOnlyMemoryContent) || content.GetType().Assembly != typeof(HttpContent).Assembly || Value.Of(content)["_disposed"].Bits<bool>()) return null;
        var copy = new BodyCopy(FormatOf(content));
        content.CopyTo(new TeeStream(Stream.Null, copy), null, CancellationToken.None);
        copy.Close(null);
        return copy;
    }

    /// <summary>From the headers as they stand. The typed properties would parse them, and ask the content for its length.</summary>
    public static BodyFormat FormatOf(HttpContent content)
    {
        return new(Header("Content-Type"), Header("Content-Encoding"), long.TryParse(Header("Content-Length"), NumberStyles.None, CultureInfo.InvariantCulture, out var length) ? length : null);

        string? Header(string name) => content.Headers.NonValidated.TryGetValues(name, out var values) ? values.ToString() : null;
    }
}

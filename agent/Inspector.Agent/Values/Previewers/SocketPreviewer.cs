namespace Inspector.Agent.Values.Previewers;

/// <summary>Leads with the two ends, as far as the socket has them at hand. Its properties would ask the system.</summary>
internal static class SocketPreviewer
{
    public static Func<Value, View>? For(Type type) =>
        type.NameIn("System.Net.Sockets") == "Socket" && type.HasFields("_localEndPoint", "_remoteEndPoint", "_isConnected", "_isListening") ? Of : null;

    private static View Of(Value socket) => new(ValueKind.Object)
    {
        Text = socket["_isListening"].Integer != 0 ? "listening" : socket["_isConnected"].Integer != 0 ? "connected" : "not connected",
        Brief = new[] { Row.Fact("Local", socket["_localEndPoint"]), Row.Fact("Remote", socket["_remoteEndPoint"]) }.Where(end => !end.Value.IsNull),
        MembersBelow = typeof(object),
    };
}

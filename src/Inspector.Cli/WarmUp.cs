using System.Net.Sockets;

namespace Inspector.Cli;

/// <summary>Has another core load what every attach needs, while the first parses the command line. It connects to nothing.</summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1) new Thread(Run) { IsBackground = true, Name = "Warm-up" }.UnsafeStart();
    }

    private static void Run()
    {
        try
        {
            new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified).Dispose();
            PacketCodec.Decode(PacketCodec.Encode(new Packet { Type = PacketType.Request, Id = 1, Actor = "", Name = "", Body = Body.EmptyMap }).ToArray());
        }
        catch (Exception)
        {
            // A command that needs these meets the same fault, and reports it.
        }
    }
}

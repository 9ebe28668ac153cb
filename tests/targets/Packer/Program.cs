using MessagePack;

namespace Packer;

/// <summary>Uses another major version of MessagePack than the agent does, and answers each line with that version.</summary>
internal static class Program
{
    public static byte[] Packed = [];

    private static void Main()
    {
        Console.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line) Console.WriteLine(Pack(line));
    }

    private static int? Pack(string line)
    {
        Packed = MessagePackSerializer.Serialize(line);
        return typeof(MessagePackSerializer).Assembly.GetName().Version?.Major;
    }
}

namespace Dumped;

/// <summary>Holds objects by every kind of root. Each line of its input is a command, and gets one line back.</summary>
internal static class Program
{
    private static void Main()
    {
        Keep.Fill();
        Console.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine()?.Split(' ') is [var command, .. var rest])
        {
            switch (command)
            {
                case "grow": Keep.Grow(int.Parse(rest[0], provider: null)); break;
                case "sandbox": Sandbox.ForbidPtrace(); break;
                case "crash": Crash(); break;
            }

            Console.WriteLine("ok");
        }
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static void Crash() => throw new InvalidOperationException("The till is empty.");
}

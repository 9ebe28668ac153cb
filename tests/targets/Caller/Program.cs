using Caller;

// It has no server of its own, and loads System.Net.Http only with its first request.
Console.WriteLine($"ready {Environment.ProcessId}");
while (Console.ReadLine() is { } line)
{
    Console.WriteLine(line == "HasHttp" ? $"{Array.Exists(AppDomain.CurrentDomain.GetAssemblies(), assembly => assembly.GetName().Name == "System.Net.Http")}" : Requests.Run(line.Split(' ', 2)));
}

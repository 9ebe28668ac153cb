using System.Reflection;
using System.Runtime.Loader;
using Stacks;

// Runs every shape of method once, and then answers "trace" with where each one was.
Trace.Here("top-level statements");
Action<int> inTopLevel = _ => Trace.Here("lambda(int) in top-level statements");
inTopLevel(1);
await Shapes.RunAsync();
GC.KeepAlive((NodaTime.Duration.Zero, Places.Parcel));

var thrown = 0;
AppDomain.CurrentDomain.FirstChanceException += (_, _) => thrown++;
Console.WriteLine($"ready {Environment.ProcessId}");
while (Console.ReadLine() is { } line) Console.WriteLine(Answer(line));

string Answer(string line) => line.Split(' ', 2) switch
{
    ["trace"] => Trace.Json(),
    ["load", var path] => LoadFromBytes(path),
    _ => $"{thrown} thrown, {Places.Touched} touched",
};

static string LoadFromBytes(string path)
{
    var method = new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(File.ReadAllBytes(path))).EntryPoint ?? MethodBase.GetCurrentMethod()!;
    return $"{method.Module.ModuleVersionId:N} {method.MetadataToken}";
}

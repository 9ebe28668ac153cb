using System.Text.Json;
using Sweep;

// Real objects of other people's libraries. A client attaches first, and then names a group to compare, or asks about the entity.
Console.WriteLine($"ready {Environment.ProcessId}");
while (Console.ReadLine() is { } command)
{
    Console.WriteLine(command switch
    {
        "framework" => Compare(FrameworkObjects.Make()),
        "aspnet" => Compare(await DemoObjects.MakeAsync()),
        "newtonsoft" => Compare(LibraryObjects.Newtonsoft()),
        "nodatime" => Compare(LibraryObjects.NodaTime()),
        "roslyn" => Compare(LibraryObjects.Roslyn()),
        "entity" => Entities.Load(),
        "changes" => Entities.Changes(),
        _ => "unknown command",
    });
}

static string Compare(IEnumerable<object> subjects)
{
    var comparison = new Comparison();
    foreach (var subject in subjects) comparison.Add(subject);
    return JsonSerializer.Serialize(comparison);
}

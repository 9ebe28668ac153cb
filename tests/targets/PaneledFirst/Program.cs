using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Callback = System.Func<object?, object?>;
using Part = System.Collections.Generic.KeyValuePair<string, System.Func<object?, object?>>;

// Lays out the shared data as the first Inspector.Api with extensions did, without that assembly. Apps in the field do the same,
// so this file must not follow later changes: an agent that cannot read it has broken them.
var (listening, outlet, backlog) = (new StrongBox<bool>(), new StrongBox<Action<string>?>(), new Queue<string>(["\"early\""]));
var entry = new ConcurrentDictionary<string, object?>
{
    ["listening"] = listening,
    ["outlet"] = outlet,
    ["backlog"] = backlog,
    ["counts"] = new long[] { 7, 3 },
    ["connected"] = (Action)(() => Send($"\"connected {listening.Value}\"")),
    ["disconnected"] = (Action)(() => Console.WriteLine($"disconnected {listening.Value}")),
    ["received"] = (Action<string>)(json => Send($"[{json}]")),
};
var tree = new Dictionary<string, object?>
{
    ["name"] = "Numbers",
    ["roots"] = (Callback)(_ => new List<int> { 1 }),
    ["children"] = (Callback)(number => (int)number! < 2 ? new List<int> { 2 } : null),
    ["key"] = (Callback)(number => number),
    ["icon"] = (Callback)(number => (int)number! == 1 ? 1 : 16),
    ["columns"] = new Part[] { new("Name", number => $"number {number}") },
    ["details"] = new Part[] { new("Twice", number => 2 * (int)number!) },
    ["statistics"] = new Part[] { new("Count", _ => 2) },
    ["actions"] = new Part[] { new("Greet", _ => "hello") },
    ["rowActions"] = new Part[] { new("Negate", number => -(int)number!) },
};
AppDomain.CurrentDomain.SetData("Inspector.Extensions.1", new ConcurrentDictionary<string, ConcurrentDictionary<string, object?>> { ["First"] = entry });

Console.WriteLine($"ready {Environment.ProcessId}");
while (Console.ReadLine() is not null)
{
    entry["panels"] = new[] { tree };
    (AppDomain.CurrentDomain.GetData("Inspector.Extensions.Changed.1") as StrongBox<Action?>)?.Value?.Invoke();
    Console.WriteLine("added");
}

void Send(string json)
{
    lock (backlog) outlet.Value?.Invoke(json);
}

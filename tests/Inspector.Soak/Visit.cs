using System.Diagnostics;

namespace Inspector.Soak;

/// <summary>What one client does. In its arguments, PID stands for the app and FILE for a file of its own.</summary>
/// <param name="Name">For --only, and for reports.</param>
/// <param name="Expected">What it prints if the feature works.</param>
/// <param name="Arguments">Of the tool.</param>
internal sealed record Visit(string Name, string Expected, params string[] Arguments)
{
    private const string Mcp = """
        {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"soak","version":"1"}}}
        {"jsonrpc":"2.0","method":"notifications/initialized"}
        {"jsonrpc":"2.0","id":2,"method":"tools/call","params":{"name":"evaluate","arguments":{"target":"PID","code":"desk.Latest[1].Guest"}}}
        """;

    private static readonly string PriceLine = "Desk.cs:" + (1 + Array.FindIndex(
        File.ReadAllLines(Path.Combine(Checkout.Root, "tests", "targets", "Bookings", "Desk.cs")), line => line.Contains("return nights > 6", StringComparison.Ordinal)));

    public static Visit[] All { get; } =
    [
        new("show", "nights for", "show", "PID", "desk", "--depth", "3"),
        new("roots", "Desk", "show", "PID", "--depth", "2"),
        new("eval", "guest 1", "eval", "PID", "await Task.Run(() => desk.Latest.Values.Min(stay => stay.Guest))"),
        new("safe", "guest 1", "eval", "PID", "--safe", "desk.Latest.Values.First(stay => stay.RoomId == 1).Guest"),
        new("repl", "guest 2", "repl", "PID") { Input = "var kept = desk.Latest.Values.ToList();\nkept.Single(stay => stay.RoomId == 2).Guest", UntilKilled = "while (true) Thread.Sleep(10);" },
        new("logs", "Confirmed", "logs", "PID", "--level", "debug", "--stack", "--link-tasks") { IsStream = true },
        new("exceptions", "FormatException", "exceptions", "PID") { IsStream = true },
        new("events", "Booked", "events", "PID", "--on", "desk.Booked", "--source", "Microsoft.EntityFrameworkCore", "--source", "System.Net.Http") { IsStream = true },
        new("http", "/rates/", "http", "PID", "--bodies", "--headers", "--pending") { IsStream = true },
        new("rules", "503", "http", "PID", "--rule", "*/rates/1* status=503", "--rule", "*/rates/* delay=20ms set-header=Soak:1") { IsStream = true },
        new("metrics", "nights", "metrics", "PID", "--meter", "Microsoft.AspNetCore.*") { IsStream = true },
        new("traces", "book", "traces", "PID") { IsStream = true },
        new("watch", "quoted", "watch", "PID", "Desk.BookAsync", "--when", "roomId > 1", "--stack") { IsStream = true },
        new("watch-library", "SaveChangesAsync", "watch", "PID", "DbContext.SaveChangesAsync") { IsStream = true },
        new("logpoint", "nights at 80", "logpoint", "PID", PriceLine, "{nights} nights at {rate}") { IsStream = true },
        new("pause", "8000", "logpoint", "PID", PriceLine, "--pause", "--when", "nights == 3") { IsStream = true, Input = "rate * 100" },
        new("tasks", "Kestrel", "tasks", "PID", "--locals", "--all-frames"),
        new("threads", "Program.Main", "threads", "PID"),
        new("heap", "Bookings.Stay", "heap", "PID", "--mine", "--generations"),
        new("find", "guest 1", "find", "PID", "Stay", "--where", "RoomId == 1", "--collect"),
        new("why", "Latest", "why", "PID", "Stay"),
        new("dump", "soak-", "dump", "PID", "--output", "FILE"),
        new("panels", "guest 1", "panels", "PID", "Stays", "--sort", "Guest"),
        new("mcp", "guest 1", "mcp") { Input = Mcp },
        new("viewer", "#token=", "attach", "PID", "--no-open") { IsStream = true },
        new(Tour.Command, Tour.Done, Tour.Command, "PID"),
        new("detach", "", "detach", "PID"),
    ];

    /// <summary>Whether it goes on until it is told to stop.</summary>
    public bool IsStream { get; init; }

    public string? Input { get; init; }

    /// <summary>More input, for a client that will be killed.</summary>
    public string? UntilKilled { get; init; }

    /// <summary>Whether it ends the other clients' connections.</summary>
    public bool Detaches => Arguments[0] == "detach";

    public Child Start(Child app, string file, bool willBeKilled)
    {
        string Fill(string text) => text == "FILE" ? file : text.Replace("PID", $"{app.Pid}", StringComparison.Ordinal);
        var client = new Child(Describe([.. Arguments.Select(Fill)]));
        if (Input is not null) client.WriteLine(Fill(Input));
        if (UntilKilled is not null && willBeKilled) client.WriteLine(UntilKilled);
        return client;
    }

    private static ProcessStartInfo Describe(string[] arguments) =>
        arguments[0] == Tour.Command ? Child.Describe(Checkout.DotNet, [typeof(Visit).Assembly.Location, .. arguments]) : Tool.Describe(arguments);
}

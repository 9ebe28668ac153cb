using System.Text.Json.Nodes;

namespace Inspector.Tests.Resources;

/// <summary>The streaming commands, as a script uses them.</summary>
public sealed class StreamTests
{
    [Fact]
    public async Task Logs_are_filtered_counted_and_printed_as_text_only()
    {
        using var app = await Apps.StartAsync("Talker");
        using var text = await StartAsync("logs", app, "--count", "2", "--level", "Talker=debug", "--filter", "-level:warning category:orders -\"not this\"");
        using var json = await StartAsync("logs", app, "--count", "1", "--json", "--filter", "tenant=north placed");
        await app.DoAsync("Say not this", "Place", "Whisper \u001b[2J\u202eone", "Say two", "Say three");

        Assert.Collection((await text.EndAsync()).Succeeded().Lines,
            line => Assert.Matches(@"^\d\d:\d\d:\d\d\.\d{3} debug   Talker\.Orders: Whispered \\u001b\[2J\\u202eone  Logs\.cs:\d+$", line),
            line => Assert.Contains("info    Talker.Orders: Said two", line));
        var placed = JsonNode.Parse(Assert.Single((await json.EndAsync()).Succeeded().Lines))!;
        Assert.Equal(("log", "warning", app.Pid, "Talker"), ((string?)placed["kind"], (string?)placed["level"], (int?)placed["pid"], (string?)placed["process"]));
        Assert.Equal(("Price", "3.5", "Talker.Logs.Place()"), ((string?)placed["values"]![1]!["name"], (string?)placed["values"]![1]!["text"], (string?)placed["place"]!["name"]));
    }

    [Fact]
    public async Task The_place_of_a_generated_log_method_is_its_caller()
    {
        using var app = await Apps.StartAsync("Talker");
        using var json = await StartAsync("logs", app, "--count", "1", "--json", "--filter", "seven");
        await app.DoAsync("Generated");
        Assert.Equal("Talker.Logs.Generated()", (string?)JsonNode.Parse(Assert.Single((await json.EndAsync()).Succeeded().Lines))!["place"]!["name"]);
    }

    [Fact]
    public async Task Exceptions_are_counted_by_place_and_the_stream_ends_well_with_a_crash()
    {
        using var app = await Apps.StartAsync("Talker");
        using var stream = await StartAsync("exceptions", app);
        await app.DoAsync("Throw 3");
        app.WriteLine("Crash");

        var output = (await stream.EndAsync()).Succeeded().Output;
        Assert.Matches(@"System\.InvalidOperationException: boom 0  Faults\.cs:\d+\n    at .*Faults\.Throw.* in .*Faults\.cs:\d+\n", output);
        Assert.Matches(@"boom 1  ×2  Faults\.cs:\d+\n.*boom 2  ×3 ", output);
        Assert.Matches(@"… \d+ more frames?\n", output);
        Assert.Contains("Unhandled System.IO.InvalidDataException: fatal", output);
        Assert.Contains("      3 × System.InvalidOperationException at ", output);
        Assert.EndsWith($"Talker ({app.Pid}) has exited with an unhandled InvalidDataException.\n", output);
    }

    [Fact]
    public async Task Requests_show_credentials_only_when_asked_and_a_filter_cannot_probe_for_them()
    {
        using var app = await Apps.StartAsync("Talker");
        using var masked = await StartAsync("http", app, "--json", "--count", "2", "--filter", "status:2xx method:post -hunter2 slower:1us -slower:600s -status:error -status:pending");
        using var revealed = await StartAsync("http", app, "--headers", "--reveal", "--count", "1", "--filter", "direction:out");
        await app.DoAsync("Echo");

        var output = (await masked.EndAsync()).Succeeded();
        Assert.DoesNotContain("hunter2", output.Output);
        Assert.Equal(["incoming", "outgoing"], output.Lines.Select(line => (string?)JsonNode.Parse(line)!["direction"]).Order());
        Assert.Matches(@"out 200 .* POST http://127\.0\.0\.1:\d+/echo\?page=2&access_token=hunter2  Calls\.cs:\d+\n    > Authorization: Bearer hunter2\n", (await revealed.EndAsync()).Succeeded().Output);
    }

    [Fact]
    public async Task Events_and_metrics_need_no_options_and_streams_end_by_time_by_signal_or_with_their_reader()
    {
        using var app = await Apps.StartAsync("Talker");
        Assert.Contains("Process memory.working_set", (await Tool.RunAsync("metrics", app, "--count", "3")).Succeeded().Output);
        Assert.Equal("", (await Tool.RunAsync("logs", app, "--for", "100ms")).Succeeded().Output);
        Assert.Single((await Child.RunAsync(Child.Describe("sh", ["-c", $"\"$0\" metrics {app.Pid} | head -1", Tool.Program]))).Lines);

        using var own = await StartAsync("events", app);
        using var member = await StartAsync("events", app, "--on", "Services.Till.Rang", "--count", "1");
        await app.DoAsync("Signal", "Ring");
        Assert.Contains("""Talker.Till.Rang  arg1 = Order { Id = 7, State = "new" }, arg2 = 5  Signals.cs:""", (await member.EndAsync()).Succeeded().Output);
        await own.SignalAsync("TERM");
        Assert.Equal(3, (await own.EndAsync()).Succeeded().Lines.Length);
    }

    [Fact]
    public async Task A_stream_that_was_frozen_accounts_for_every_record()
    {
        using var app = await Apps.StartAsync("Talker");
        using var stream = await StartAsync("logs", app, "--json");
        await stream.SignalAsync("STOP");
        await app.DoAsync("Flood 100000");
        await stream.SignalAsync("CONT");
        await stream.SignalAsync("TERM");

        var lines = (await stream.EndAsync()).Succeeded().Lines;
        var dropped = lines[..^1].Select(line => (long?)JsonNode.Parse(line)!["dropped"]).ToList();
        Assert.Equal(100_000, dropped.Sum(count => count ?? 1));
        Assert.Equal($"In all, {dropped.Sum()} records were dropped.", lines[^1]);
    }

    [Theory]
    [InlineData("logs", "--level", "loud", "'loud' is no log level")]
    [InlineData("logs", "--for", "soon", "--for takes a time")]
    [InlineData("http", "--count", "-1", "--count takes a whole number")]
    [InlineData("events", "--source", "A:verbose:zz", "'verbose:zz' is no event level")]
    [InlineData("events", "--on", "Rang", "--on takes an object's or a type's path")]
    public async Task A_wrong_option_is_refused_before_anything_is_attached(string command, string option, string value, string cause)
    {
        var ended = await Tool.RunAsync(command, "no-such-process", option, value);
        Assert.Equal(2, ended.ExitCode);
        Assert.Contains(cause, ended.Error);
    }

    /// <summary>With standard error in its output. Returns once it listens.</summary>
    internal static Task<Child> StartAsync(string command, Child app, params string[] options) => StartAsync(command, app.Pid, options);

    internal static async Task<Child> StartAsync(string command, int pid, params string[] options)
    {
        var stream = new Child(Child.Describe("sh", ["-c", "exec \"$@\" 2>&1", "sh", Tool.Program, command, $"{pid}", .. options]));
        await Wait.Until(async () => (await stream.ReadLineAsync()).StartsWith("Listening to ", StringComparison.Ordinal));
        return stream;
    }
}

using System.Net.Http.Json;

namespace Inspector.Soak;

/// <summary>The running app of tests/targets/Bookings.</summary>
internal sealed class Hotel(Child app, HttpClient http, bool isHooked) : IDisposable
{
    public Child App => app;

    public HttpClient Http => http;

    public static async Task<Hotel> OpenAsync(int runtime, bool hook)
    {
        string[] variables = hook ? [$"{Launcher.HooksVariable}={Launcher.Hooks(null)}"] : [];
        var app = await Apps.StartAsync(Child.Describe(Runtimes.Host(runtime), [Apps.Dll("Bookings"), Path.Combine(Scratch.Root, "hotel.db")], variables));
        var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(await app.ReadLineAsync()), Timeout = Wait.Patience };

        // Writing a dump prints on the app's console, which would fill up.
        app.DiscardOutput();
        return new Hotel(app, http, hook);
    }

    /// <summary>Waits until all that clients had asked for is gone: their actors, their listeners and their rules. Returns the agent's log.</summary>
    public async Task<IReadOnlyList<string>> WaitUntilLeftAloneAsync()
    {
        AgentStatus? status = null;
        await Wait.Until(async () => (status = await app.StatusAsync()) is { Connections: 1, Actors: Agents.IdleActors });

        // The hook's backlog is a listener that stays.
        if (!isHooked) await Wait.Until(async () => !await http.GetFromJsonAsync<bool>("listeners"));
        await Wait.Until(async () => (await Load.BookAsync(http, Load.SpareRoom, nights: 1)).IsQuoted);
        return status!.Log;
    }

    public async Task<Gauges> MeasureAsync()
    {
        var own = (await http.GetFromJsonAsync<long[]>("gauges"))!;
        return Gauges.Of(app.Pid, heapBytes: own[0], assemblies: own[1], poolThreads: own[2], freedBytes: own[3]);
    }

    /// <summary>Null if it ends well, and has logged no error. The runtime's own remarks on dumps do not count.</summary>
    public async Task<string?> CloseAsync()
    {
        var ended = await app.EndAsync();
        var said = ended.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => !line.StartsWith("[createdump]", StringComparison.Ordinal)).ToList();
        return ended.ExitCode == 0 && said is [] ? null : $"The app ended with {ended.ExitCode}, and said: {string.Join('\n', said)}";
    }

    public void Dispose()
    {
        http.Dispose();
        app.Dispose();
    }
}

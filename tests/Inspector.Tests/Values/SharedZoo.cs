namespace Inspector.Tests.Values;

/// <summary>One zoo for a class of tests that only look.</summary>
public sealed class SharedZoo : IAsyncLifetime
{
    public Child App { get; private set; } = null!;

    public async Task InitializeAsync() => App = await Apps.StartAsync("Zoo");

    public Task DisposeAsync()
    {
        App.Dispose();
        return Task.CompletedTask;
    }
}

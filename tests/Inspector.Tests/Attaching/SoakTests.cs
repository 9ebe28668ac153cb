namespace Inspector.Tests.Attaching;

/// <summary>The start of scripts/soak: every feature once to its end, and then clients that are killed.</summary>
public sealed class SoakTests
{
    [Fact]
    public async Task An_app_under_load_answers_every_request_while_clients_come_and_get_killed()
    {
        var report = (await Child.RunAsync(Child.Describe(Checkout.DotNet, [Apps.Dll("Inspector.Soak"), "--cycles", "44"]), 5 * Wait.Patience)).Succeeded().Output;

        Assert.Matches(@"\d\d clients finished and [1-9]\d* were killed", report);
        Assert.Contains("No fault.", report);
    }
}

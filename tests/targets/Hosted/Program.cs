using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Hosted;

public interface IClock;

public sealed class Clock : IClock
{
    public int Ticks = 5;
}

public sealed record Region(string Name);

public sealed record Settings(int Retries);

public sealed class PerRequest;

public sealed class Dormant
{
    public static int Made;

    public Dormant() => Made++;
}

/// <summary>A generic host with singletons of each kind. "wake" makes the dormant one; any line is answered with how many were made.</summary>
internal static class Program
{
    private static void Main()
    {
        var builder = Host.CreateApplicationBuilder();
        builder.Logging.ClearProviders();
        builder.Services.AddSingleton<IClock, Clock>().AddSingleton(new Settings(3)).AddSingleton<Dormant>().AddScoped<PerRequest>();
        builder.Services.AddKeyedSingleton("north", (_, _) => new Region("North")).AddKeyedSingleton("south", (_, _) => new Region("South"));

        using var host = builder.Build();
        host.Start();
        host.Services.GetRequiredService<IClock>();
        host.Services.GetRequiredKeyedService<Region>("north");
        using var scope = host.Services.CreateScope();
        scope.ServiceProvider.GetRequiredService<PerRequest>();

        Console.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line)
        {
            if (line == "wake") host.Services.GetRequiredService<Dormant>();
            Console.WriteLine(Dormant.Made);
        }
    }
}

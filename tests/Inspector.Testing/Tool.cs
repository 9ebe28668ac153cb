using System.Diagnostics;
using System.Globalization;

namespace Inspector.Testing;

/// <summary>The inspector command, as the build has left it.</summary>
public static class Tool
{
    public static string Program => Path.Combine(Checkout.Output("Inspector.Cli"), "inspector");

    /// <summary>A child among the arguments stands for its pid.</summary>
    public static ProcessStartInfo Describe(object[] arguments, params string[] variables) =>
        Child.Describe(Program, arguments.Select(argument => Convert.ToString(argument is Child child ? child.Pid : argument, CultureInfo.InvariantCulture) ?? ""), variables);

    public static Task<Ended> RunAsync(params object[] arguments) => Child.RunAsync(Describe(arguments));

    /// <summary>Starts a command that opens the viewer; give it --no-open. Returns once it has printed the URL.</summary>
    public static async Task<RunningViewer> OpenViewerAsync(params object[] arguments)
    {
        var child = new Child(Describe(arguments));
        try
        {
            return new RunningViewer(child, new Uri(await child.ReadLineAsync()));
        }
        catch
        {
            child.Dispose();
            throw;
        }
    }
}

public sealed record RunningViewer(Child Process, Uri Url) : IDisposable
{
    public string Origin => Url.GetLeftPart(UriPartial.Authority);

    public string Token => Url.Fragment.Split('&')[0]["#token=".Length..];

    public void Dispose() => Process.Dispose();
}

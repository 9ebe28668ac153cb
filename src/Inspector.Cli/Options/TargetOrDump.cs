using System.CommandLine;
using Inspector.Analysis.Dumps;

namespace Inspector.Cli.Options;

/// <summary>The first argument of the commands that read a process or a dump of one, and the options that opening a dump may need.</summary>
internal static class TargetOrDump
{
    private static readonly Option<string?> Dac = new("--dac") { Description = "For a dump: its runtime's DAC library, or the folder with it, if this machine has no such runtime installed", HelpName = "PATH" };

    private static readonly Option<Uri?> SymbolServer = new("--symbol-server")
    {
        Description = "For a dump: download that DAC from this server",
        HelpName = "URL",
        CustomParser = result =>
        {
            if (Uri.TryCreate(result.Tokens[0].Value, UriKind.Absolute, out var url) && url.Scheme is "http" or "https") return url;
            result.AddError($"--symbol-server takes an https URL, not '{result.Tokens[0].Value}'.");
            return null;
        },
    };

    public static Argument<string> Argument { get; } = SharedOptions.Word(new Argument<string>("target") { Description = "A process id, a name that exactly one .NET process has, or a dump file" });

    /// <summary>The argument goes before those that the command has.</summary>
    public static void AddTo(Command command)
    {
        command.Arguments.Insert(0, Argument);
        AddOptions(command);
    }

    public static void AddOptions(Command command)
    {
        command.Add(Dac);
        command.Add(SymbolServer);
    }

    public static DumpOptions Options(ParseResult parsed) => new() { Dac = parsed.GetValue(Dac), SymbolServer = parsed.GetValue(SymbolServer) };

    /// <summary>The process that is meant, or null for a dump. A number is always a pid, and a program's file does not hide the process of that name.</summary>
    public static int? Pid(ParseResult parsed) => Pid(parsed.GetRequiredValue(Argument));

    /// <inheritdoc cref="Pid(ParseResult)"/>
    public static int? Pid(string word)
    {
        if (word.All(char.IsAsciiDigit)) return DotNetProcesses.Resolve(word);
        if (word != Path.GetFileName(word) || Path.GetExtension(word) is ".dmp" or ".dump" || (File.Exists(word) && DumpTarget.IsDump(word))) return null;
        try
        {
            return DotNetProcesses.Resolve(word);
        }
        catch (InspectorException) when (File.Exists(word) && Path.GetExtension(word) is not (".dll" or ".exe") && !DotNetProcesses.List().Any(process => process.Name == word))
        {
            return null;
        }
    }

    public static async Task<AttachedTarget> OpenAsync(ParseResult parsed, AttachOptions? options = null, CancellationToken cancellation = default) =>
        await OpenAsync(await ViaOptions.MachineAsync(parsed), parsed.GetRequiredValue(Argument), options, Options(parsed), cancellation);

    public static Task<AttachedTarget> OpenAsync(Machine machine, string word, AttachOptions? options, DumpOptions dump, CancellationToken cancellation) =>
        machine.Via is not null ? machine.AttachToAsync(word, options, cancellation)
        : Pid(word) is { } pid ? machine.AttachAsync(pid, options, cancellation)
        : DumpTarget.OpenAsync(word, dump, cancellation);
}

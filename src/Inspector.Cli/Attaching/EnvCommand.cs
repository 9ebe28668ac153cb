using System.CommandLine;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Attaching;

internal static class EnvCommand
{
    private static readonly Option<string> Shell = new Option<string>("--shell") { Description = "The shell to write for (default: yours)" }
        .AcceptOnlyFromAmong("sh", "fish", "csh", "powershell", "cmd");

    public static Command Create()
    {
        var command = new Command("env", "Print the variable that starts programs with the agent") { Shell };
        command.SetAction(Print);
        return command;
    }

    public static string Assignment(string shell, string name, string value) => shell switch
    {
        "fish" => $"set -gx {name} '{value.Replace(@"\", @"\\").Replace("'", @"\'")}'",
        "csh" or "tcsh" => $"setenv {name} '{value.Replace("'", @"'\''").Replace("!", @"\!")}'",
        "powershell" or "pwsh" => $"$env:{name} = '{value.Replace("'", "''")}'",
        "cmd" => $"set \"{name}={value}\"",
        _ => $"export {name}='{value.Replace("'", @"'\''")}'",
    };

    private static void Print(ParseResult parsed)
    {
        List<(string Name, string Value)> variables = [(Launcher.HooksVariable, Launcher.Hooks(Environment.GetEnvironmentVariable(Launcher.HooksVariable)))];
        if (parsed.GetValue(SharedOptions.ReadOnly)) variables.Add((AgentContract.ReadOnlyVariable, "1"));
        if (parsed.GetValue(SharedOptions.Json))
        {
            JsonOutput.PrintObject(json => variables.ForEach(variable => json.WriteString(variable.Name, variable.Value)));
            return;
        }

        var shell = parsed.GetValue(Shell) ?? Path.GetFileNameWithoutExtension(Environment.GetEnvironmentVariable("SHELL")) ?? (OperatingSystem.IsWindows() ? "powershell" : "sh");
        using var terminal = new Terminal();
        foreach (var (name, value) in variables) terminal.Write(Assignment(shell, name, value)).EndLine();
    }
}

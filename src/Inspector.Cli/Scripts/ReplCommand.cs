using System.CommandLine;
using Inspector.Cli.Options;
using Inspector.Cli.Output;
using PrettyPrompt;

namespace Inspector.Cli.Scripts;

internal static class ReplCommand
{
    public static Command Create()
    {
        var command = new Command("repl", "A C# console inside a process. Variables last until it ends") { SharedOptions.Target, ScriptOptions.Safe, ScriptOptions.Timeout, ScriptOptions.Depth };
        command.SetAction(Run);
        return command;
    }

    private static async Task<int> Run(ParseResult parsed)
    {
        CompilerStart.Begin();
        using var target = await ScriptOptions.AttachAsync(parsed, parsed.GetRequiredValue(SharedOptions.Target));
        using var session = await ScriptSession.OpenAsync(target);
        target.Target.OnWarning(Terminal.Tell);

        var isTerminal = !Console.IsInputRedirected && !Console.IsOutputRedirected;
        var allSucceeded = true;
        await foreach (var code in isTerminal ? Typed(target, session) : Piped())
        {
            if (code.Trim() is "exit" or "quit") break;
            if (code.Trim().Length > 0) allSucceeded &= await Evaluate(parsed, target, session, code);
        }

        return allSucceeded || isTerminal ? 0 : ExitCode.Failed;
    }

    /// <summary>Runs one entry and prints its answer. False if it failed.</summary>
    public static async Task<bool> Evaluate(ParseResult parsed, AttachedTarget target, ScriptSession session, string code)
    {
        using var interrupt = new Interrupt();
        var pool = new PoolFront(target.Connection, await target.Target.CreatePoolAsync());
        Answer answer;
        try
        {
            var evaluated = await session.EvaluateAsync(ScriptOptions.Submission(parsed, code), pool.Id, interrupt.Token);
            answer = await Answer.ReadAsync(target, evaluated, (int)(parsed.GetValue(ScriptOptions.Depth) ?? (evaluated.Reveal is null ? 0 : 1)));
        }
        catch (Exception error) when (error is OperationCanceledException or InspectorException { Code: not ErrorCode.Unreachable })
        {
            answer = new(new Evaluated { Ending = ScriptEnding.Failed, Message = error is InspectorException ? error.Message : "The code was cancelled before it ran." });
        }

        await pool.ReleaseAsync();
        if (parsed.GetValue(SharedOptions.Json)) JsonOutput.PrintObject(answer.WriteKeys);
        else answer.Print();
        return answer.Succeeded;
    }

    private static async IAsyncEnumerable<string> Typed(AttachedTarget target, ScriptSession session)
    {
        Terminal.Tell($"C# in {target.Info.Name} ({target.Info.Pid}){(target.Info.ReadOnly ? ", read-only" : "")}. Tab completes, Ctrl+C stops running code, and exit leaves.");
        _ = session.WarmUpAsync();

        // History stays in memory: what is typed at a live service often has secrets in it.
        await using var prompt = new Prompt(callbacks: new LineEditor(session));
        while (true)
        {
            if (await prompt.ReadLineAsync() is { IsSuccess: true } line) yield return line.Text;
        }
    }

    /// <summary>A line is an entry, together with those after it that it needs to be complete.</summary>
    private static async IAsyncEnumerable<string> Piped()
    {
        using var input = new StreamReader(Console.OpenStandardInput());
        var code = "";
        while (await input.ReadLineAsync() is { } line)
        {
            if (!ScriptText.IsComplete(code += line + "\n")) continue;
            yield return code;
            code = "";
        }

        yield return code;
    }
}

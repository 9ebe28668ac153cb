using System.CommandLine;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Scripts;

internal static class EvalCommand
{
    private static readonly Argument<string?> Code = new("code") { Description = "C#: an expression, or statements that may end in one", Arity = ArgumentArity.ZeroOrOne };
    private static readonly Option<string?> File = new("--file") { Description = "Take the code from a file, or from standard input for -", HelpName = "F" };
    private static readonly Option<string?> Snippet = new("--snippet") { Description = "Take the code from a snippet that was saved in the viewer", HelpName = "NAME" };
    private static readonly Option<string?> Arguments = new("--args") { Description = "JSON, which the code has as 'args'", HelpName = "JSON" };
    private static readonly Option<string[]> Also = new("--also") { Description = "Run in this target too, at the same time. May be repeated", HelpName = "TARGET" };

    public static Command Create()
    {
        var command = new Command("eval", "Run C# inside a process, and print its value")
        {
            SharedOptions.Target, Code, File, Snippet, Arguments, Also, ScriptOptions.Safe, ScriptOptions.Timeout, ScriptOptions.Depth,
        };
        command.Validators.Add(result =>
        {
            var code = result.GetResult(Code)?.Tokens is [var token] ? token.Value : null;
            if (code is ['-', '-', >= 'a' and <= 'z', ..] && code.All(letter => char.IsAsciiLetterLower(letter) || letter == '-')) result.AddError($"There is no option '{code}'.");
            else if (new object?[] { code, result.GetResult(File), result.GetResult(Snippet) }.Count(source => source is not null) != 1) result.AddError("Give the code in one way: as an argument, with --file or with --snippet.");
        });
        command.SetAction(Evaluate);
        return command;
    }

    private static async Task<int> Evaluate(ParseResult parsed)
    {
        var code = parsed.GetValue(Code) ?? (parsed.GetValue(File) is { } file ? ScriptSource.FromFile(file) : ScriptSource.FromSnippet(parsed.GetValue(Snippet)!));
        var query = new EvalQuery(ScriptOptions.Submission(parsed, code) with { Arguments = parsed.GetValue(Arguments) }, (int)(parsed.GetValue(ScriptOptions.Depth) ?? 0));
        if (!query.IsPath) CompilerStart.Begin();

        using var interrupt = new Interrupt();
        string[] targets = [parsed.GetRequiredValue(SharedOptions.Target), .. parsed.GetValue(Also) ?? []];
        var runs = Array.ConvertAll(targets, target => Task.Run(() => Run(parsed, target, query, interrupt.Token)));
        var worst = 0;
        foreach (var (target, run) in targets.Zip(runs)) worst = Math.Max(worst, await Report(run, targets.Length > 1 ? target : null, parsed.GetValue(SharedOptions.Json)));
        return worst;
    }

    private static async Task<Answer> Run(ParseResult parsed, string name, EvalQuery query, CancellationToken cancellation)
    {
        using var target = await ScriptOptions.AttachAsync(parsed, name);
        target.Target.OnWarning(Terminal.Tell);
        return await query.RunAsync(target, cancellation);
    }

    /// <summary>Among several targets, each answer and each failure is put under its target's name.</summary>
    private static async Task<int> Report(Task<Answer> run, string? among, bool asJson)
    {
        Answer answer;
        var failed = ExitCode.Failed;
        try
        {
            answer = await run;
        }
        catch (OperationCanceledException)
        {
            answer = new(new Evaluated { Ending = ScriptEnding.TimedOut, Message = "The code was cancelled before it ran." });
        }
        catch (InspectorException error) when (among is not null)
        {
            answer = new(new Evaluated { Ending = ScriptEnding.Failed, Message = error.Message });
            if (error.Code == ErrorCode.Unreachable) failed = ExitCode.Unreachable;
        }

        if (asJson)
        {
            JsonOutput.PrintObject(json =>
            {
                json.WriteText("target", among);
                answer.WriteKeys(json);
            });
            foreach (var complaint in answer.Complaints) Terminal.Tell(complaint);
        }
        else
        {
            using (var terminal = new Terminal())
            {
                if (among is not null) terminal.Write(among + ":", Style.Heading).EndLine();
            }

            answer.Print();
        }

        return answer.Succeeded ? 0 : failed;
    }
}

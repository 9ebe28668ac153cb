using System.Text.Json;

namespace Inspector.Client;

/// <summary>A console on one connection. The code is compiled here, and only its image goes to the target.</summary>
internal sealed class ScriptSession : IDisposable
{
    private const int KeptPeeks = 64;

    private readonly AttachedTarget _target;
    private readonly ScriptsFront _scripts;
    private readonly TargetReferences _references;
    private readonly ScriptCompiler _compiler;
    private readonly SemaphoreSlim _compiling = new(1), _turn = new(1);
    private readonly HashSet<string> _declared = [];
    private readonly Dictionary<(int Generation, int References, string Text), Compiled> _peeks = [];
    private string? _last;
    private int _keptResults;

    private ScriptSession(AttachedTarget target, ScriptsFront scripts)
    {
        (_target, _scripts, _references) = (target, scripts, new TargetReferences(scripts));
        _compiler = new ScriptCompiler(_references);
    }

    /// <exception cref="InspectorException">The agent is too old to have a console.</exception>
    public static async Task<ScriptSession> OpenAsync(AttachedTarget target) => target.Info.Capabilities.Contains(Capability.Scripts)
        ? new(target, new ScriptsFront(target.Connection, await target.Target.GetScriptsAsync().ConfigureAwait(false)))
        : throw new InspectorException(ErrorCode.UnknownMethod, $"The agent in {target.Info.Name} ({target.Info.Pid}) is from an older Inspector, and has no console. It stays until that process restarts.");

    /// <summary>Has the compiler load and bind its references, so that the first entry does not wait for that.</summary>
    public Task WarmUpAsync() => Compile(variables => _compiler.Compile(new TypedCode("new[] { 1 }.Select(n => $\"{n}\")", variables), joinsChain: false, needsChecks: true), default);

    public Task<string> BindAsync(string? name, string? actor, string? path) => _scripts.BindAsync(name, actor, path);

    public Task<Completions> CompleteAsync(string code, int position, CancellationToken cancellation = default) =>
        position < 0 || position > code.Length ? throw new InspectorException(ErrorCode.BadRequest, "The position is outside the code.") : Compile(
            variables =>
            {
                var typed = new TypedCode(Checked(code), variables, declaresAll: true, last: _last);
                return Completer.At(_compiler.Bind(typed), typed, code, position);
            },
            cancellation);

    /// <summary>Entries run one after another; looks run beside them. Cancelling stops the code.</summary>
    public async Task<Evaluated> EvaluateAsync(Submission submission, string pool, CancellationToken cancellation = default)
    {
        CheckArguments(submission.Arguments);
        if (submission.Milliseconds is < 0 or > Limits.LongestScriptSeconds * 1000) throw new InspectorException(ErrorCode.Limit, $"A time-out is at most {Limits.LongestScriptSeconds} s.");
        if (submission.Peeks) return await Run(submission, pool, cancellation).ConfigureAwait(false);

        await _turn.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            return await Run(submission, pool, cancellation).ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose()
    {
        _compiling.Dispose();
        _turn.Dispose();
    }

    private static string Checked(string code) => ScriptSize.Obstacle(code) is { } obstacle ? throw new InspectorException(ErrorCode.Limit, obstacle) : code;

    private static void CheckArguments(string? json)
    {
        try
        {
            if (json is not null) JsonDocument.Parse(json.Length <= Limits.ScriptChars ? json : throw new InspectorException(ErrorCode.Limit, $"The arguments are longer than {Limits.ScriptChars} characters.")).Dispose();
        }
        catch (JsonException error)
        {
            throw new InspectorException(ErrorCode.BadRequest, "The arguments are no JSON: " + error.Message);
        }
    }

    private async Task<Evaluated> Run(Submission submission, string pool, CancellationToken cancellation)
    {
        var isGuarded = submission.Safe || submission.Peeks || _target.Info.ReadOnly;
        var assignedType = submission.AssignTo is { } row ? await _scripts.TypeOfAsync(row, cancellation).ConfigureAwait(false) : null;
        string? keptIn = null;
        var (code, compiled) = await Compile(
            variables =>
            {
                var typed = new TypedCode(Checked(submission.Code), variables, submission.Arguments, assignedType: assignedType, last: _last);
                if (submission.Peeks) return (typed, Peek(typed));
                var first = _compiler.Compile(typed, typed.Declares && assignedType is null, needsChecks: !isGuarded);
                if (!first.IsAnonymous || assignedType is not null) return (typed, first);

                // Only a variable can carry an anonymous type on to the next entry's "$_".
                typed = new TypedCode(submission.Code, variables, submission.Arguments, last: _last, keptIn: keptIn = TypedCode.ResultName(++_keptResults));
                return (typed, _compiler.Compile(typed, joinsChain: true, needsChecks: !isGuarded));
            },
            cancellation).ConfigureAwait(false);
        if (compiled.Script is not { } script) return new Evaluated { Ending = ScriptEnding.Invalid, Errors = compiled.Errors };

        var isKept = false;
        try
        {
            script = script with { Safe = submission.Safe, Peeks = submission.Peeks, AssignTo = submission.AssignTo };
            var result = await Send(script, pool, submission.Milliseconds > 0 ? submission.Milliseconds : Limits.ScriptSeconds * 1000, cancellation).ConfigureAwait(false);
            isKept = result.Refused is null;
            if (result is { Value: not null, Threw: false } && submission is { Peeks: false, AssignTo: null }) _last = keptIn;
            return result.Refused is { } refused
                ? new Evaluated { Ending = ScriptEnding.Refused, Message = $"The code was not run{(_target.Info.ReadOnly ? " on this read-only connection" : "")}: it {refused.Reason}." }
                : new Evaluated { Ending = result.Threw ? ScriptEnding.Threw : ScriptEnding.Value, Value = result.Value, Reveal = result.Reveal };
        }
        catch (InspectorException stopped) when (stopped.Code is ErrorCode.TimedOut or ErrorCode.Cancelled)
        {
            isKept = true;
            return new Evaluated { Ending = ScriptEnding.TimedOut, Message = stopped.Message };
        }
        finally
        {
            if (isKept && script.Declares) await Keep(code, compiled).ConfigureAwait(false);
        }
    }

    // The reply is waited for after a cancellation too: it tells whether the code was stopped or abandoned.
    private async Task<ScriptResult> Send(CompiledScript script, string pool, int milliseconds, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var patience = new CancellationTokenSource(TimeSpan.FromMilliseconds(milliseconds) + TimeSpan.FromSeconds(Limits.ReplySeconds));
        using var stop = cancellation.Register(() => _ = _scripts.StopAsync(script.Name));
        try
        {
            return await _scripts.RunAsync(script, pool, milliseconds, patience.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            throw new InspectorException(ErrorCode.Unreachable, $"{_target.Info.Name} ({_target.Info.Pid}) has not answered. It may have been stopped.");
        }
    }

    private async Task Keep(TypedCode code, Compiled compiled)
    {
        await _compiling.WaitAsync().ConfigureAwait(false);
        _compiler.Append(compiled.Compilation!);
        _declared.UnionWith(code.Declared);
        _compiling.Release();
    }

    // A live expression is the same code each second.
    private Compiled Peek(TypedCode code)
    {
        if (_peeks.TryGetValue((_compiler.Generation, _references.Version, code.Text), out var known)) return known;
        if (_peeks.Count == KeptPeeks) _peeks.Clear();
        var compiled = _compiler.Compile(code, joinsChain: false, needsChecks: false) with { Compilation = null };
        return _peeks[(_compiler.Generation, _references.Version, code.Text)] = compiled;
    }

    /// <summary>One at a time, with the target's variables that no entry has hidden, on a stack that any code within the limits fits.</summary>
    private async Task<T> Compile<T>(Func<List<ScriptVariable>, T> work, CancellationToken cancellation)
    {
        await _compiling.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            var variables = await _references.RefreshAsync(cancellation).ConfigureAwait(false);
            return await CompilerStack.RunAsync(() => work([.. variables.Where(variable => variable.Held || !_declared.Contains(variable.Name))])).ConfigureAwait(false);
        }
        finally
        {
            _compiling.Release();
        }
    }
}

using System.Text.Json;
using Inspector.Analysis.Dumps;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Mcp;

/// <summary>One use of a tool. It has a connection of its own, so all that it makes in the target goes with it.</summary>
internal sealed class Call : IDisposable
{
    private readonly Offer _offer;
    private readonly Dictionary<string, JsonElement> _arguments;
    private readonly Reach _reach;
    private AttachedTarget? _target;
    private StackMapper? _stacks;
    private CancellationTokenRegistration _closing;

    public Call(Offer offer, IDictionary<string, JsonElement> arguments, Reach reach, ProgressFeed progress, CancellationToken cancellation)
    {
        (_offer, _reach, Cancellation) = (offer, reach, cancellation);
        _arguments = arguments.Where(argument => argument.Value.ValueKind != JsonValueKind.Null).ToDictionary();
        Reply = new Reply(offer, progress, this[Parameter.AllowDump]);
    }

    public Reply Reply { get; }

    public CancellationToken Cancellation { get; }

    public bool HasFailed { get; set; }

    public bool MayWrite => _reach.AllowsWrite;

    public StackMapper Stacks => _stacks ??= new StackMapper(_reach.Symbols, Reply);

    /// <summary>Null for an empty one too, which models send for what they leave out.</summary>
    public string? this[Parameter.Text text] => _arguments.TryGetValue(text.Name, out var value) && value.ToString() is { Length: > 0 } given ? given : null;

    public int? this[Parameter.Number number] => _arguments.TryGetValue(number.Name, out var value) ? (int)value.GetDouble() : number.Usual;

    public bool this[Parameter.Flag flag] => _arguments.TryGetValue(flag.Name, out var value) && value.ValueKind == JsonValueKind.True;

    /// <exception cref="InspectorException">One is unknown, missing or wrong.</exception>
    public void CheckArguments()
    {
        if (_arguments.Keys.FirstOrDefault(name => !_offer.Has(name)) is { } unknown)
            throw Wrong($"'{_offer.Name}' has no argument '{unknown}'. It takes {(_offer.Parameters is [] ? "none" : string.Join(", ", _offer.Parameters.Select(parameter => parameter.Name)))}.");
        foreach (var parameter in _offer.Parameters)
        {
            var isGiven = _arguments.TryGetValue(parameter.Name, out var value);
            if (!isGiven && parameter.IsRequired) throw Wrong($"'{parameter.Name}' is missing: {parameter.Description}.");
            if (isGiven && parameter.Fault(value) is { } wanted) throw Wrong($"'{parameter.Name}' takes {wanted}, not {value.GetRawText()}.");
        }
    }

    public static InspectorException Wrong(string message) => new(ErrorCode.BadRequest, message);

    public Task<Machine> MachineAsync() => _reach.MachineAsync(Cancellation);

    /// <param name="writes">Whether the call needs more than a read-only connection. It gets that only with --allow-write.</param>
    /// <param name="resume">Whether a program that holds Main may go on at once.</param>
    public async Task<AttachedTarget> AttachAsync(bool writes = false, bool resume = true)
    {
        var (machine, word, options) = (await MachineAsync(), this[Parameter.Target]!, new AttachOptions { ReadOnly = !(writes && MayWrite), Resume = resume });
        _target = await (_offer.Parameters.Contains(Parameter.TargetOrDump) ? TargetOrDump.OpenAsync(machine, word, options, new DumpOptions(), Cancellation) : machine.AttachToAsync(word, options, Cancellation));
        _target.Target.OnWarning(Reply.Tell);
        Reply.Follow(_target);

        // That ends every wait on the target, a frozen one too. Code that runs for real is told to stop instead.
        if (_offer.Effect != Effect.Writes) _closing = Cancellation.Register(_target.Dispose);
        return _target;
    }

    public void Fail(Exception error)
    {
        HasFailed = true;
        Reply.Tell(error switch
        {
            InspectorException { Code: ErrorCode.Unsupported } when Reply.HasDeclinedDump => $"{error.Message} None was taken: call again with allowDump to accept that cost.",
            InspectorException => error.Message,
            _ => $"Inspector failed with {error.GetType().Name}: {error.Message}",
        });
    }

    public void Dispose()
    {
        _closing.Dispose();
        _target?.Dispose();
        _stacks?.Dispose();
        Reply.Dispose();
    }
}

using System.CommandLine;
using System.CommandLine.Parsing;
using Inspector.Analysis.Network;
using Inspector.Cli.Output;
using Inspector.Cli.Resources;

namespace Inspector.Cli.Network;

internal static class HttpCommand
{
    private static readonly Option<NetworkRule[]> Rule = new("--rule")
    {
        Description = "Change outgoing requests while this runs, as in '*/pay* status=503' or 'POST */orders delay=2s'. Actions: status=N, body=TEXT, delay=TIME, fail, "
            + "set-header=NAME:VALUE, remove-header=NAME, set-response-header=NAME:VALUE, remove-response-header=NAME",
        HelpName = "'[METHOD] URL-GLOB ACTION...'",
        CustomParser = result => Each<NetworkRule>(result, text => RuleWords.Parse(text) is var rule && rule.Failed ? new Failure(ErrorCode.BadRequest, $"--rule '{NetworkRules.Short(text)}': {rule.Failure.Message}") : rule),
    };

    private static readonly Option<IReadOnlyList<NetworkRule>[]> Files = new("--rules")
    {
        Description = "A JSON file of rules, which apply after those of --rule",
        HelpName = "FILE",
        CustomParser = result => Each(result, Read),
    };

    private static readonly Option<bool> Bodies = new("--bodies") { Description = $"Print the first {Limits.BodyBytes / 1024} KiB of outgoing requests' and their responses' bodies" };

    public static Command Create() => new StreamCommand(ResourceKind.Request, Prepare)
        .Create("http", "Stream incoming and outgoing requests and database commands, and apply rules to outgoing ones", StreamCommand.Headers, Bodies, StreamCommand.Reveal, StreamCommand.Pending, Rule, Files);

    private static T[] Each<T>(ArgumentResult result, Func<string, Outcome<T>> parse)
    {
        var parsed = result.Tokens.Select(token => parse(token.Value)).ToList();
        if (parsed.Select(one => one.Failure).FirstOrDefault(failure => failure is not null) is not { } wrong) return [.. parsed.Select(one => one.Value)];
        result.AddError(wrong.Message);
        return [];
    }

    private static Outcome<IReadOnlyList<NetworkRule>> Read(string path)
    {
        try
        {
            using var stream = Directory.Exists(path) ? throw new IOException("It is a folder.") : File.OpenRead(path);
            var bytes = new byte[Limits.RuleFileBytes + 1];
            return RuleFileReader.Read(path, bytes[..stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return new Failure(ErrorCode.NotFound, $"{path} cannot be read: {error.Message}");
        }
    }

    private static Task<IEnumerable<SessionChange>> Prepare(ParseResult parsed, Capture capture)
    {
        var target = capture.Target;
        List<NetworkRule> rules = [.. parsed.GetValue(Rule) ?? [], .. (parsed.GetValue(Files) ?? []).SelectMany(file => file)];
        List<SessionChange> changes = rules is [] ? [] : [NetworkRules.Setting(rules)];
        if (parsed.GetValue(Bodies)) changes.Add(SessionData.Adding(SessionList.Switches, [new SessionItem { Key = SessionData.Bodies }]));
        if (parsed.GetResult(Files) is not null && rules.TrueForAll(rule => rule.Disabled)) Terminal.Tell("Warning: no rule in the file is enabled.");
        if (changes is []) return Task.FromResult<IEnumerable<SessionChange>>([]);

        target.Require(Capability.Rules, "has no rules and captures no bodies");
        if (target.ReadOnly)
            throw new InspectorException(ErrorCode.Refused, $"{(rules is [] ? "--bodies wraps the app's streams" : "Rules change the app's requests")}, which a read-only connection cannot do.");
        if (NetworkRules.FaultOf(rules) is { } excess) throw new InspectorException(ErrorCode.Limit, excess);

        capture.Escort = new RuleEscort(capture.Resources, rules);
        return Task.FromResult<IEnumerable<SessionChange>>(changes);
    }
}

using System.Text;
using Inspector.Analysis.Network;

namespace Inspector.Tests.Fuzzing;

internal sealed class RuleFileFormat : Format
{
    private const string Sample = """
        // Both forms of a body.
        { "version": 1, "rules": [
          { "url": "*/a", "method": "post", "status": 503, "body": { "a": [1, "é"] }, "delay": "2s", "enabled": false },
          { "url": "b", "body": "x", "setHeaders": { "A": 1 }, "removeResponseHeaders": ["B"] }, { "url": "c", "fail": true }, ] }
        """;

    public static IEnumerable<byte[]> JsonWords => Utf8("[", "]", "{", "}", "{\"a\":", ",", "\"", "null", "true", "1e999", "-", "\\ud800", "\\u0000", "/*", "\r", "\ufeff", "\"a\":1,", " ");

    public override IEnumerable<byte[]> Seeds => [.. Utf8(Sample, """{"version":1,"rules":[{"url":"a","status":200}]}"""), Encoding.Unicode.GetBytes(Sample)];

    public override IEnumerable<byte[]> Words => [.. JsonWords, .. Utf8("{\"url\":\"a\",\"fail\":true},")];

    public static void AssertSurvivesSaving(IReadOnlyList<NetworkRule> rules)
    {
        var saved = RuleFileWriter.Write(rules);
        var read = RuleFileReader.Read("saved", Encoding.UTF8.GetBytes(saved));
        Assert.Null(read.Failure);
        Assert.Equal(saved, RuleFileWriter.Write(read.Value!));
        Assert.Equal(rules.Select(WithoutHeaders), read.Value!.Select(WithoutHeaders));

        static NetworkRule WithoutHeaders(NetworkRule rule) => rule with { RequestHeaders = null, ResponseHeaders = null };
    }

    protected override bool Read(byte[] input)
    {
        var rules = RuleFileReader.Read("rules.json", input);
        if (rules.Failed) return Refused(rules.Failure);
        AssertSurvivesSaving(rules.Value);
        return true;
    }
}

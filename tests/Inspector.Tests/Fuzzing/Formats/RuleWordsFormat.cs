using Inspector.Analysis.Network;

namespace Inspector.Tests.Fuzzing;

internal sealed class RuleWordsFormat : Format
{
    public override IEnumerable<byte[]> Seeds => Utf8(
        "POST */orders/* status=503 delay=1.5s body={\"a\": 1}", "shop.test fail delay=20ms", "* set-header=Authorization:Bearer x remove-header=A set-response-header='B: c d' method=put");

    public override IEnumerable<byte[]> Words => Utf8(" ", "=", "\"", "'", ":", " fail", " status=204", " delay=", "h", ".", " body=", " set-header=a:b", " remove-response-header=a", "\n", "é");

    protected override bool Read(byte[] input)
    {
        var rule = RuleWords.Parse(Text(input));
        if (rule.Failed) return Refused(rule.Failure);
        RuleFileFormat.AssertSurvivesSaving([rule.Value]);
        return true;
    }
}

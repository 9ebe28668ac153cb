using Inspector.Agent.Logs;
using Inspector.Agent.Resources;

namespace Inspector.Tests.Fuzzing;

/// <summary>A logger's message template, which a careless app takes from its own users. It counts as refused where a hole stays unfilled.</summary>
internal sealed class LogTemplateFormat : Format
{
    public override IEnumerable<byte[]> Seeds => Utf8("Order {Id:D5} costs {Price,8:N2}", "{@When:yyyy-MM} {Day,-9} {Name:l} {Span:c} {Id:X}");

    public override IEnumerable<byte[]> Words => Utf8("{", "}", "{{", "{a", ",", ":", "9", "{Id}", "{Price:F", "{When:", "{Span:", "{Day:", "%", "'", "\\");

    protected override bool Read(byte[] input)
    {
        Snapshot[] values = [Snapshot.Of("Id", 7), Snapshot.Of("Price", 1.5), Snapshot.Of("When", DateTime.UnixEpoch), Snapshot.Of("Day", DayOfWeek.Friday), Snapshot.Of("Name", "tea"), Snapshot.Of("Span", TimeSpan.MaxValue)];
        return !MessageText.Fill(Text(input), 1, values).Contains('{');
    }
}

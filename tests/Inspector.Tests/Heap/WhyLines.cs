namespace Inspector.Tests.Heap;

internal static class WhyLines
{
    /// <summary>Each group on a line: "2 static Store.Orders > List > […] Order".</summary>
    public static string[] Lines(this WhyReport report) => [.. report.Groups.Select(group => $"{group.Count} {group.RootText}" + string.Concat(group.Steps.Select(step =>
        $" > {(step.Link is null ? "" : step.Link + " ")}{step.Type}{(step.Repeats is { } times ? $" x{times}" : "")}{(step.Round is { } round ? $"/{round}" : "")}")))];
}

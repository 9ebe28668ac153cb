using Inspector.Analysis.Heap;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

/// <summary>What keeps a type's instances alive, or the object at a path. With neither, the objects that retain the most.</summary>
internal sealed record WhyQuery(string? Type, string? Path, int Top, bool Collect)
{
    public const int DefaultTop = 10;

    public async Task RunAsync(AttachedTarget target, Audience audience, CancellationToken cancellation)
    {
        // Before the app is stopped for it.
        if (Type is not null && TypeQuery.Parse(Type).Failure is { } failure) throw new InspectorException(failure);
        using var taken = await TargetRetention.TakeAsync(target, new GraphRequest { Collect = Collect, Path = Path, Progress = audience.Show, MayDump = audience.AllowsDump }, cancellation);
        var answer = new WhyAnswer(target.Info, taken.Summary);
        if (Type is null && Path is null)
        {
            answer = answer with { Largest = await WhyLargest.ReadAsync(taken.Graph, Top, cancellation) };
        }
        else
        {
            var report = Type is null ? await taken.Graph.WhyAsync(node: null, cancellation) : await taken.Graph.WhyAsync(Type, audience.Show, cancellation);
            answer = answer with { Path = Path, Report = report with { Groups = [.. report.Groups.Take(Top)], Omitted = report.Omitted + Math.Max(report.Groups.Count - Top, 0) } };
        }

        audience.EndProgress();
        if (audience.WantsJson)
        {
            JsonOutput.PrintObject(json => new WhyJson(json).Write(answer));
            return;
        }

        using var terminal = audience.Open();
        new WhyText(terminal).Write(answer);
    }
}

/// <summary>What "why" prints: a report, on a type or on the object at a path, or else the largest objects.</summary>
internal sealed record WhyAnswer(TargetInfo Target, GraphSummary Summary)
{
    public string? Path { get; init; }

    public WhyReport? Report { get; init; }

    public WhyLargest? Largest { get; init; }
}

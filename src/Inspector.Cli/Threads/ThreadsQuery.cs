using Inspector.Cli.Output;

namespace Inspector.Cli.Threads;

internal sealed record ThreadsQuery(bool AllFrames)
{
    public async Task RunAsync(AttachedTarget target, StackMapper stacks, Audience audience)
    {
        target.Info.Require(Capability.Threads, "cannot read threads");

        await stacks.FollowAsync(target);
        var report = await target.Target.ThreadsAsync(await target.Target.CreatePoolAsync());
        await stacks.Store.ListModulesAsync(target);
        if (audience.WantsJson)
        {
            JsonOutput.PrintObject(json => new ThreadsJson(json, stacks.Map).Write(target.Info, report));
            return;
        }

        using var terminal = audience.Open();
        new ThreadsText(terminal, report, stacks.Map, AllFrames).Write(target.Info);
    }
}

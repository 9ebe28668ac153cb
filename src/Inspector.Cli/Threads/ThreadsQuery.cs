using Inspector.Cli.Output;

namespace Inspector.Cli.Threads;

internal sealed record ThreadsQuery(bool AllFrames)
{
    public async Task RunAsync(AttachedTarget target, StackMapper stacks, Audience audience)
    {
        if (!target.Info.Capabilities.Contains(Capability.Threads))
            throw new InspectorException(ErrorCode.Refused, $"The agent in {target.Info.Name} ({target.Info.Pid}) is from an older Inspector, which cannot read threads. Restart the process to get this one.");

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

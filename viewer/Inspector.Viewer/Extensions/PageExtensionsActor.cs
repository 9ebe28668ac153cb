using System.Runtime.CompilerServices;
using Inspector.Analysis.Extensions;

namespace Inspector.Viewer;

internal sealed class PageExtensionsActor(Workspace workspace, PageWatcher targets) : PageExtensionsSpec
{
    private readonly ConditionalWeakTable<AttachedTarget, TargetExtensions> _known = [];

    public override Outcome<FoundExtensions> List(ActorCall call, string target) => targets.Serve(call, target, (attached, cancellation) => Of(attached).ListAsync(cancellation));

    public override Outcome<Done> SetEnabled(ActorCall call, string target, string key, string digest, bool enabled)
    {
        if (!enabled) return ExtensionChoices.Update(choices => choices.Enabled.Remove(key));
        var served = targets.Serve(call, target, (attached, cancellation) => Of(attached).EnableAsync(key, digest, cancellation));
        return served.Failed ? served.Failure : served.Value;
    }

    public override Outcome<Done> AddFolder(ActorCall call, string folder)
    {
        var full = ExtensionFolder.Locate(folder);
        if (full.Failed) return full.Failure;
        if (ExtensionChoices.Read().Value?.Folders.Count >= Limits.PageExtensions) return new Failure(ErrorCode.Limit, $"There are {Limits.PageExtensions} folders already. Remove one first.");
        return ExtensionChoices.Update(choices =>
        {
            if (!choices.Folders.Contains(full.Value)) choices.Folders.Add(full.Value);
        });
    }

    public override Outcome<Done> RemoveFolder(ActorCall call, string folder)
    {
        workspace.ExtensionFolders.Remove(folder);
        return ExtensionChoices.Update(choices =>
        {
            choices.Folders.Remove(folder);
            choices.Enabled.Remove(FoundExtension.KeyOf(folder));
        });
    }

    private TargetExtensions Of(AttachedTarget target) => _known.GetValue(target, target =>
    {
        var extensions = new TargetExtensions(target, workspace.ExtensionFolders, workspace.ExtensionFiles);
        _ = target.Connection.Closed.ContinueWith(_ => extensions.Close(), TaskScheduler.Default);
        return extensions;
    });
}

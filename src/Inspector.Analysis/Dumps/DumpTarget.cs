namespace Inspector.Analysis.Dumps;

/// <summary>Dumps as targets. The tool serves them itself, behind the specs that an agent serves.</summary>
public static class DumpTarget
{
    /// <summary>Whether the file starts as a dump does. It loads nothing.</summary>
    public static bool IsDump(string path) => DumpFormat.IsDump(path);

    /// <summary>A connection that has the dump to itself, and closes it when it is disposed.</summary>
    /// <exception cref="InspectorException">The file cannot be read as a dump.</exception>
    public static async Task<AttachedTarget> OpenAsync(string path, DumpOptions? options = null, CancellationToken cancellation = default)
    {
        using var file = await DumpFile.OpenAsync(path, options, cancellation).ConfigureAwait(false);
        return await file.ConnectAsync(cancellation: cancellation).ConfigureAwait(false);
    }

    /// <summary>The same for a dump that is written for the purpose, and is not kept. Its heap reports the pause that writing it took.</summary>
    /// <exception cref="InspectorException">The process cannot be dumped.</exception>
    public static async Task<AttachedTarget> SnapshotAsync(int pid, CancellationToken cancellation = default)
    {
        // The process already runs that folder's code as this user.
        var options = new DumpOptions { Dac = DumpWriter.Approach(pid).RuntimeFolder is { } folder && File.Exists(Path.Combine(folder, DacFinder.DacName)) ? folder : null };
        var paused = TimeSpan.Zero;
        for (var tries = 1; ; tries++)
        {
            using var draft = Draft.In(Path.GetTempPath());
            paused += (await DumpWriter.WriteAsync(pid, DumpKind.Heap, draft, cancellation).ConfigureAwait(false)).Pause;
            using var file = await OpenSnapshotAsync(draft.File, options, paused, cancellation).ConfigureAwait(false);
            if (!file.IsAmidCollection || tries == Limits.SnapshotTries) return await file.ConnectAsync(cancellation: cancellation).ConfigureAwait(false);
        }
    }

    /// <summary>A snapshot is a file on the target's machine, which the tool must be able to read. The cause is a sentence on why one is needed.</summary>
    /// <exception cref="InspectorException">The target is on another machine.</exception>
    public static void RequireLocal(AttachedTarget target, string cause)
    {
        if (target.Machine.Via is { } via) throw new InspectorException(ErrorCode.Refused, $"{cause} A dump can stand in only on that machine, so run the command there: {via} inspector …");
    }

    private static async Task<DumpFile> OpenSnapshotAsync(string path, DumpOptions options, TimeSpan paused, CancellationToken cancellation)
    {
        try
        {
            return await DumpFile.OpenAsync(path, options, paused, cancellation).ConfigureAwait(false);
        }
        catch (InspectorException error)
        {
            throw new InspectorException(error.Code, $"A temporary dump could not be read, so write one with 'inspector dump' and name that file: {error.Message.Replace(path, "it", StringComparison.Ordinal)}");
        }
    }
}

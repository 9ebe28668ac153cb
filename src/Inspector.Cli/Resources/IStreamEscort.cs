namespace Inspector.Cli.Resources;

/// <summary>What a command does beside its stream of records. An <see cref="InspectorException"/> from any of these fails the command.</summary>
internal interface IStreamEscort
{
    /// <summary>The target has the session data, and has not been resumed yet.</summary>
    Task BeginAsync();

    /// <summary>Runs while the stream does. The records are watched until it returns.</summary>
    Task FollowAsync(CancellationToken ending);

    /// <summary>The next batch waits for this.</summary>
    Task AfterAsync(ResourceBatch batch, CancellationToken ending);

    /// <summary>The last record has been printed.</summary>
    Task EndAsync();
}

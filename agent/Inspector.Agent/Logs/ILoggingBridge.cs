namespace Inspector.Agent.Logs;

/// <summary>What Inspector.Bridges.Logging does with the app's own logging types.</summary>
internal interface ILoggingBridge
{
    /// <summary>Adds a provider to Microsoft's LoggerFactory.</summary>
    IFactoryTap TapFactory(object factory);

    /// <summary>Puts a logger of ours in front of the one inside a Logger&lt;T&gt;, for a factory that takes no providers. Null if it has one already.</summary>
    IDisposable? TapLogger(object logger, LogCategory category);
}

/// <summary>Disposing it leaves the factory as it was.</summary>
internal interface IFactoryTap : IDisposable
{
    IEnumerable<string> Categories { get; }

    /// <summary>Catches up with the app: its configuration, and loggers that it has made since.</summary>
    void Renew();
}

using System.Diagnostics;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Network;

/// <summary>Hears the ADO.NET providers that report their commands as activities. Those are made with their tags, but not marked for export.</summary>
internal sealed class DatabaseActivities : IDisposable
{
    private readonly OpenExchanges _open;
    private readonly ActivityListener _listener;

    public DatabaseActivities(OpenExchanges open)
    {
        _open = open;
        ActivitySource.AddActivityListener(_listener = new ActivityListener
        {
            ShouldListenTo = static source => source.Name is "Npgsql" or "MySqlConnector" or "connector-net" or "Oracle.ManagedDataAccess.Core",
            Sample = static (ref options) => ActivitySamplingResult.AllData,
            ActivityStarted = activity => Recorder.Contain(activity, Begin),
            ActivityStopped = activity => Recorder.Contain(activity, End),
        });
    }

    public void Dispose() => _listener.Dispose();

    private static string? StatementOf(Activity activity) => activity.GetTagItem("db.query.text") as string ?? activity.GetTagItem("db.statement") as string;

    private void Begin(Activity activity)
    {
        if (!DatabaseReader.TakeEfCores()) _open.Add(activity, DatabaseReader.Begin(activity.Source.Name, StatementOf(activity) ?? ""));
    }

    // Providers set the statement only after the start. An activity that never gets one opened a connection.
    private void End(Activity activity)
    {
        if (_open.Take(activity) is not { } exchange) return;
        if (StatementOf(activity) is { } statement) (exchange.Method, exchange.Statement) = (DatabaseReader.VerbOf(statement), Texts.Cut(statement));
        else if (!exchange.IsAnnounced) return;

        if (activity.Status == ActivityStatusCode.Error || activity.GetTagItem("otel.status_code") is "ERROR")
            exchange.Failure = activity.StatusDescription ?? activity.GetTagItem("otel.status_description") as string ?? "It failed.";
        exchange.Finish();
    }
}

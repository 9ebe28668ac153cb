using System.Diagnostics;
using Autofac.Extensions.DependencyInjection;
using Inspector;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Serilog;

namespace Ledger;

public sealed class Account
{
    public int Id { get; set; }

    public string Owner { get; set; } = "";
}

public sealed class Books(SqliteConnection connection) : DbContext
{
    public DbSet<Account> Accounts => Set<Account>();

    // By default EF Core asks only once a second whether anyone listens.
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseSqlite(connection).ConfigureLoggingCacheTime(TimeSpan.Zero);
}

/// <summary>Stands in for SqlClient's command, which needs a server. The provider's events and activities below have the real ones' names and shapes.</summary>
public sealed class StandInCommand
{
    private readonly string _commandText = "UPDATE Accounts SET Owner = @owner";
}

/// <summary>A host with libraries. Its argument picks "serilog", "autofac" or Microsoft's console logger; all of them print to standard error.</summary>
internal static class Program
{
    private static void Main(string[] arguments)
    {
        using var answers = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        var builder = Host.CreateApplicationBuilder();
        builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (arguments is ["autofac"]) builder.ConfigureContainer(new AutofacServiceProviderFactory());
        if (arguments is ["serilog"]) builder.Services.AddSerilog(serilog => serilog.Enrich.FromLogContext().WriteTo.Console(standardErrorFromLevel: Serilog.Events.LogEventLevel.Verbose));

        using var host = builder.Build();
        var (typed, named) = (host.Services.GetRequiredService<ILogger<Account>>(), host.Services.GetRequiredService<ILoggerFactory>().CreateLogger("Ledger.Named"));
        named.LogInformation("Opened");
        var account = new Account { Id = 3, Owner = "north" };
        using var sqlClient = new DiagnosticListener("SqlClientDiagnosticListener");
        using var npgsql = new ActivitySource("Npgsql");

        answers.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line)
        {
            if (line == "log") Log(typed, named, account);
            if (line == "inspect") Inspect.Log("account", account, 5);
            if (line == "query") Query();
            if (line == "report") Report(sqlClient, npgsql);
            answers.WriteLine("done");
        }
    }

    private static void Log(Microsoft.Extensions.Logging.ILogger typed, Microsoft.Extensions.Logging.ILogger named, Account account)
    {
        using (typed.BeginScope(new Dictionary<string, object?> { ["Year"] = 2026 }))
        {
            typed.LogDebug("Checking {Id}", account.Id);
            typed.LogInformation("Booked {Account}", account);
            named.LogWarning(new EventId(9, "Low"), new FormatException("odd"), "Balance {Balance:0.0} of {@Account}", 2.25, account);
        }

        Console.Error.WriteLine("printed");
    }

    private static void Query()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var books = new Books(connection);
        books.Database.ExecuteSql($"CREATE TABLE Accounts (Id INTEGER PRIMARY KEY, Owner TEXT)");
        var owner = "hunter2";
        _ = books.Accounts.TagWith("by owner").Count(account => account.Owner == owner);
        try
        {
            books.Database.ExecuteSql($"DELETE FROM Missing");
        }
        catch (SqliteException)
        {
            // The failure was the point.
        }
    }

    private static void Report(DiagnosticListener sqlClient, ActivitySource npgsql)
    {
        var command = new StandInCommand();
        foreach (var step in new[] { "Before", "After" })
        {
            if (sqlClient.IsEnabled("Microsoft.Data.SqlClient.WriteCommand" + step)) sqlClient.Write("Microsoft.Data.SqlClient.WriteCommand" + step, new { Operation = "ExecuteNonQuery", Command = command });
        }

        npgsql.StartActivity("CONNECT", ActivityKind.Client)?.Dispose();
        using var activity = npgsql.StartActivity("postgresql", ActivityKind.Client);
        activity?.SetTag("db.query.text", "SELECT 1").SetStatus(ActivityStatusCode.Error, "57014");
    }
}

using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Hosting;
using Akka.Remote.Hosting;
using AkkaNode;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

// A cluster of one node, with sharded accounts. Each line of its input is a round of deposits, and gets the balances back.
const int Accounts = 300;

var builder = Host.CreateApplicationBuilder();
builder.Logging.ClearProviders();
builder.Services.AddAkka("bank", akka => akka
    .ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
    .AddHocon($"akka.stdout-logger-class = \"{typeof(Silence).AssemblyQualifiedName}\"", HoconAddMode.Prepend)
    .WithRemoting("127.0.0.1", 0)
    .WithClustering()
    .WithShardRegion<Account>("accounts", _ => Props.Create<Account>(), HashCodeMessageExtractor.Create(10, message => (message as Deposit)?.Account), new ShardOptions())
    .WithActors((system, registry) => registry.Register<Auditor>(system.ActorOf(Props.Create<Auditor>(), "auditor"))));

using var host = builder.Build();
await host.StartAsync();
var cluster = Cluster.Get(host.Services.GetRequiredService<ActorSystem>());
await cluster.JoinAsync(cluster.SelfAddress);
var actors = host.Services.GetRequiredService<ActorRegistry>();

Console.WriteLine("ready");
for (var round = 1; Console.ReadLine() is not null; round++)
{
    actors.Get<Auditor>().Tell(new Deposit("audit", round));
    var balances = await Task.WhenAll(Enumerable.Range(0, Accounts).Select(number => actors.Get<Account>().Ask<long>(new Deposit($"a{number}", round * number % 97))));
    Console.WriteLine(string.Join(' ', balances));
}

Auditor.Resume.Set();
Console.WriteLine($"audited {await actors.Get<Auditor>().Ask<long>(new Deposit("audit", 0))}");
await host.StopAsync();

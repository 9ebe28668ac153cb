using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Quartz;
using QuartzWorker;

// A scheduler with jobs on cron triggers. Each line of its input runs a round of them, and gets their totals back.
const int Jobs = 200;

var builder = Host.CreateApplicationBuilder();
builder.Logging.ClearProviders();
builder.Services.AddSingleton<Reports>();
builder.Services.AddQuartz(quartz =>
{
    quartz.ScheduleJob<Heartbeat>(trigger => trigger.WithIdentity("heartbeat").WithSimpleSchedule(schedule => schedule.WithIntervalInSeconds(1).RepeatForever()));
    foreach (var number in Enumerable.Range(0, Jobs))
    {
        var key = new JobKey($"invoice{number}", "billing");
        quartz.AddJob<Invoice>(key, job => job.UsingJobData("number", number).UsingJobData("total", 0));
        quartz.AddTrigger(trigger => trigger.ForJob(key).WithIdentity(key.Name, "yearly").WithCronSchedule($"0 {number % 60} 3 1 1 ? {DateTime.UtcNow.Year + 2}"));
    }
});
builder.Services.AddQuartzHostedService(options => options.WaitForJobsToComplete = true);

using var host = builder.Build();
await host.StartAsync();
var scheduler = await host.Services.GetRequiredService<ISchedulerFactory>().GetScheduler();
var reports = host.Services.GetRequiredService<Reports>();

Console.WriteLine("ready");
for (var round = 1; Console.ReadLine() is not null; round++)
{
    for (var number = 0; number < Jobs; number++) await scheduler.TriggerJob(new JobKey($"invoice{number}", "billing"), new JobDataMap { ["round"] = round });
    var totals = new int[Jobs];
    for (var done = 0; done < Jobs; done++)
    {
        var (number, total) = await reports.Done.Reader.ReadAsync();
        totals[number] = total;
    }

    Console.WriteLine(string.Join(' ', totals));
}

await host.StopAsync();

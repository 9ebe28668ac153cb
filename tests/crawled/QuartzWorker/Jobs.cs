using System.Threading.Channels;
using Quartz;

namespace QuartzWorker;

public sealed class Reports
{
    public Channel<(int Number, int Total)> Done { get; } = Channel.CreateUnbounded<(int, int)>();
}

/// <summary>Its total is kept by the job store, so a change to that shows in every later round.</summary>
[DisallowConcurrentExecution]
[PersistJobDataAfterExecution]
public sealed class Invoice(Reports reports) : IJob
{
    public async Task Execute(IJobExecutionContext context)
    {
        var data = context.JobDetail.JobDataMap;
        var number = data.GetInt("number");
        data["total"] = data.GetInt("total") + (context.MergedJobDataMap.GetInt("round") * number % 97);
        await reports.Done.Writer.WriteAsync((number, data.GetInt("total")));
        if (number == 13) throw new JobExecutionException("The printer is out of paper.");
    }
}

public sealed class Heartbeat : IJob
{
    public Task Execute(IJobExecutionContext context) => Task.Delay(900);
}

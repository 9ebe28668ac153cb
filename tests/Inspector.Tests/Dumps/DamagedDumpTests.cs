using System.Diagnostics;
using Inspector.Analysis.Dumps;

namespace Inspector.Tests.Dumps;

[Collection(nameof(SavedDump))]
public sealed class DamagedDumpTests(SavedDump saved)
{
    [Fact]
    public async Task A_reader_that_crashes_or_hangs_gives_an_error_and_is_started_anew()
    {
        int last;
        using (var file = await DumpFile.OpenAsync(saved.Path))
        {
            using var crashed = await file.ConnectAsync();
            await SignalAsync("KILL", file.Reader.Pid);
            Assert.StartsWith($"{saved.Path} is probably damaged: the process that reads it crashed", await FailureOf(crashed));

            using var stuck = await file.ConnectAsync();
            await SignalAsync("INT", last = file.Reader.Pid);
            Assert.Equal(saved.Path, (await stuck.Target.StatusAsync()).Endpoint);
            await SignalAsync("STOP", last);
            file.Reader.PatientSeconds = 1;
            Assert.Contains("was stuck for 1 s", await FailureOf(stuck));
        }

        await Wait.Until(() => Process.GetProcesses().All(process => process.Id != last));
    }

    private static async Task SignalAsync(string signal, int pid) => (await Child.RunAsync(Child.Describe("sh", ["-c", $"kill -{signal} {pid}"]))).Succeeded();

    private static async Task<string> FailureOf(AttachedTarget dump)
    {
        var error = await Assert.ThrowsAsync<InspectorException>(() => dump.Target.StatusAsync().WaitAsync(Wait.Patience));
        Assert.Equal(ErrorCode.Unreachable, error.Code);
        return error.Message;
    }
}

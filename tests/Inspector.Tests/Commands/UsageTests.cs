namespace Inspector.Tests.Commands;

public sealed class UsageTests
{
    [Theory]
    [InlineData("dance", "'dance'")]
    [InlineData("show", "argument missing")]
    [InlineData("show app --dept", "no option '--dept'")]
    [InlineData("show app --depth -1", "from 0 to 64, not '-1'")]
    [InlineData("show app --depth 65", "from 0 to 64, not '65'")]
    [InlineData("show app --take many", "not 'many'")]
    [InlineData("show app --take", "argument missing")]
    [InlineData("show app A.B --search c", "not both")]
    [InlineData("attach app --port 70000", "from 0 to 65535")]
    [InlineData("run", "argument missing")]
    [InlineData("run --wiat -- app", "no option '--wiat'")]
    [InlineData("env --shell dos", "'dos'")]
    public async Task Wrong_usage_is_exit_code_2_with_one_line_on_the_cause(string arguments, string cause)
    {
        var refused = await Tool.RunAsync([.. arguments.Split(' ')]);
        Assert.Equal((2, ""), (refused.ExitCode, refused.Output));
        Assert.Matches($@"^[^\n\\]*{cause}[^\n\\]* See 'inspector .*--help'\.\n$", refused.Error);
    }

    [Fact]
    public async Task A_program_that_cannot_be_started_is_exit_code_3()
    {
        var refused = await Tool.RunAsync("run", "--no-open", "--", "no-such-program");
        Assert.Equal(3, refused.ExitCode);
        Assert.StartsWith("'no-such-program' cannot be started: No such file", refused.Error);
    }

    [Theory]
    [InlineData("fish", "set -gx DOTNET_STARTUP_HOOKS '")]
    [InlineData("powershell", "$env:DOTNET_STARTUP_HOOKS = '")]
    public async Task Env_writes_for_the_shell_that_is_named(string shell, string start) => Assert.StartsWith(start, (await Tool.RunAsync("env", "--shell", shell)).Output);
}

using System.CommandLine;
using Inspector.Soak;

var cycles = new Option<int>("--cycles") { Description = "How many clients come and go", DefaultValueFactory = _ => 1000 };
var seed = new Option<int>("--seed") { Description = "Decides their order, and which are killed when", DefaultValueFactory = _ => 1 };
var runtime = new Option<int>("--runtime") { Description = "The app's .NET", DefaultValueFactory = _ => Apps.DefaultRuntime }.AcceptOnlyFromAmong("10", "11");
var hook = new Option<bool>("--hook") { Description = "Start the app with the hook, in place of attaching" };
var stay = new Option<bool>("--no-detach") { Description = "Leave the agent listening throughout, so that a detach hides no leak" };
var only = new Option<string[]>("--only") { Description = "Only these visits, to find which one leaks", AllowMultipleArgumentsPerToken = true }
    .AcceptOnlyFromAmong([.. Visit.All.Select(visit => visit.Name)]);
cycles.Validators.Add(result =>
{
    if (result.Tokens is [var given] && int.TryParse(given.Value, out var count) && count < 1) result.AddError("--cycles takes 1 or more.");
});

stay.Validators.Add(result =>
{
    if (result.GetValue(stay) && result.GetValue(only)?.Contains("detach") == true) result.AddError("Give --no-detach or --only detach, not both.");
});

var pid = new Argument<int>("pid");
var tour = new Command(Tour.Command) { pid };
tour.Hidden = true;
tour.SetAction(parsed => Tour.RunAsync(parsed.GetValue(pid)));

var root = new RootCommand("Keeps an app under load while clients attach, use every feature and get killed.") { cycles, seed, runtime, hook, stay, only, tour };
root.SetAction(async parsed =>
{
    using var hotel = await Hotel.OpenAsync(parsed.GetValue(runtime), parsed.GetValue(hook));
    var visits = Visit.All.Where(visit => parsed.GetValue(only) is not { Length: > 0 } names || names.Contains(visit.Name)).Where(visit => !(visit.Detaches && parsed.GetValue(stay))).ToArray();
    return await new Soak(hotel, visits, parsed.GetValue(seed), withCopies: parsed.GetValue(stay)).RunAsync(parsed.GetValue(cycles)) ? 0 : 1;
});
return await root.Parse(args).InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });

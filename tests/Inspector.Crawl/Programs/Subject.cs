namespace Inspector.Crawl.Programs;

/// <param name="Name">As the command's arguments have it.</param>
/// <param name="Start">Returns once the program is ready for work.</param>
/// <param name="Heart">A type that its work revolves around. The crawl starts from instances of it, as well as from the roots.</param>
internal sealed record Subject(string Name, Func<Task<IRunning>> Start, string Heart);

/// <summary>A program whose output depends only on how many rounds of work it has done.</summary>
internal interface IRunning : IDisposable
{
    Child Process { get; }

    /// <summary>Does one round, and returns its output.</summary>
    Task<string> WorkAsync();

    /// <summary>Lets it end as it usually does, and returns its exit code and its last output.</summary>
    Task<string> EndAsync();
}

namespace Inspector.Agent.Formatters;

/// <summary>One entry of the table that Inspector.Api keeps in the AppDomain's data. Its layout is that of FormatterTable there.</summary>
internal readonly struct Formatter(object?[] entry)
{
    private const string Key = "Inspector.Formatters.1";

    /// <summary>The latest first, so that an app's own can override a library's.</summary>
    public static object?[][] All => AppContext.GetData(Key) as object?[][] ?? [];

    /// <summary>Stands for the formatter as long as it is added.</summary>
    public object Identity => entry;

    public string Name => (string)entry[0]!;

    public string Location => (string)entry[1]!;

    public Type Formats => (Type)entry[2]!;

    public Func<object, object?, object?> Header => (Func<object, object?, object?>)entry[3]!;

    /// <summary>Gives null where there is no body.</summary>
    public Func<object, object?, object?>? Body => entry[4] as Func<object, object?, object?>;
}

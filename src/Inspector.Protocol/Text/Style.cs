namespace Inspector.Protocol;

/// <summary>What a piece of a line is. Each value is its ANSI code.</summary>
public enum Style
{
    Plain = 0,
    Heading = 1,
    Faint = 2,
    Error = 31,
    Text = 32,
    Warning = 33,
    Number = 34,
    Name = 35,
    Type = 36,
}

namespace Inspector;

/// <summary>The picture before a node or a row. The agent goes by the numbers, so names are only ever added at the end.</summary>
public enum PanelIcon
{
    None,
    Folder,
    File,
    Box,
    Database,
    User,
    Globe,
    Clock,
    Gear,
    Tag,
    Lock,
    Running,
    Paused,
    Success,
    Info,
    Warning,
    Error,
}

namespace Inspector.Protocol;

/// <summary>Every limit in the product. A test holds the table in docs/limits.md to this list.</summary>
public static class Limits
{
    public const int FrameBytes = 16 * 1024 * 1024;
    public const int RequestBytes = 1024 * 1024;
    public const int PacketDepth = 64;
    public const int BulkChunkBytes = 256 * 1024;
    public const int Connections = 32;
    public const int RunningRequests = 16;
    public const int PendingRequests = 256;
    public const int StalledClientSeconds = 10;
    public const int ActorsPerConnection = 100_000;
    public const int ActorDepth = 256;

    public const int PreviewItems = 10;
    public const int NestedPreviewItems = 4;
    public const int PreviewStringChars = 100;
    public const int PreviewBytes = 32;
    public const int StringChars = 10_000;
    public const int LongStringHeadChars = 1_000;
    public const int StringSliceChars = 1_000_000;
    public const int PageEntries = 250;
    public const int Members = 1_000;
    public const int CountedEntries = 10_000;
    public const int TypeNameChars = 1_000;
    public const int PathChars = 4_096;
    public const int PathTypeDepth = 16;
    public const int SearchResults = 500;
    public const int TreeDepth = 64;
    public const int TreeRows = 1_000_000;
    public const int TreeHandles = 50_000;
    public const int JsonDepth = 16;
    public const int JsonValues = 100_000;
    public const int JsonBytes = 32 * 1024 * 1024;

    public const int GuardSteps = 5_000_000;
    public const int GuardLockedSteps = 500_000;
    public const int GuardMilliseconds = 1_000;
    public const int GuardBytes = 16 * 1024 * 1024;
    public const int GuardStackBytes = 256 * 1024;
    public const int GuardNewCopies = 1_500;
    public const int GuardKeptCopies = 5_000;
    public const int QuickSteps = 20_000;
    public const int QuickMilliseconds = 25;
    public const int ComputeSeconds = 5;
    public const int PendingRows = 4;
    public const int DisplayChars = 1_000;
    public const int TemplateChars = 4_000;
    public const int ExpressionTokens = 200;
    public const int DisplayDepth = 3;
    public const int Exhaustions = 3;
    public const int EnumeratedItems = 1_000;
    public const int MarkupDepth = 20;
    public const int MarkupNodes = 5_000;
    public const int MarkupChars = 100_000;

    public const int ScriptChars = 100_000;
    public const int ScriptDepth = 200;
    public const int ScriptChainTokens = 2_000;
    public const int ScriptTypeDepth = 32;
    public const int ScriptInterpolations = 500;
    public const int ScriptSeconds = 10;
    public const int LongestScriptSeconds = 86_400;
    public const int ScriptErrors = 20;
    public const int Completions = 200;

    public const int SessionItems = 1_000;
    public const int SessionItemChars = 1_000;
    public const int QueuedRecords = 20_000;
    public const int QueuedBytes = 16 * 1024 * 1024;
    public const int BatchBytes = 64 * 1024;
    public const int UnansweredBatches = 2;
    public const int RecordChars = 10_000;
    public const int RecordValues = 64;
    public const int FormatDigits = 2;
    public const int InnerExceptions = 10;
    public const int KeptRecords = 2_000;
    public const int KeptSeconds = 120;
    public const int StacksPerSecond = 100;
    public const int StackFrames = 100;
    public const int LinkHops = 32;
    public const int LinkFrames = 32;
    public const int LinkStacksPerSecond = 500;
    public const int TaskNameChars = 200;
    public const int RunsPerTask = 1_000;
    public const int LinkedTasks = 100_000;
    public const int EndedTasks = 2_000;
    public const int BacklogRecords = 200;
    public const int BacklogBurst = 20_000;
    public const int BacklogPerSecond = 500;
    public const int BacklogRestSeconds = 60;
    public const int OpenRequests = 10_000;
    public const int PendingMilliseconds = 500;
    public const int ListenedEvents = 100;
    public const int MetricSeries = 2_000;
    public const int FarewellSeconds = 2;
    public const int SpanItems = 128;
    public const int SpanChars = 100_000;
    public const int OpenSpans = 10_000;
    public const int JoinedTraces = 5_000;
    public const int ExportMilliseconds = 1_000;
    public const int ExportEndSeconds = 15;
    public const int ExportedSources = 1_000;
    public const int ExportedProcesses = 100;

    public const int Threads = 10_000;
    public const int ThreadFrames = 150_000;
    public const int ThreadNameChars = 200;

    public const int PendingTasks = 300_000;
    public const int ReachedObjects = 1_000_000;
    public const int TaskGroups = 1_000;
    public const int TaskFrames = 200;
    public const int TaskSamples = 100;
    public const int GrowthRises = 4;
    public const int TaskSearchSeconds = 2;

    public const int HeapTypes = 100_000;
    public const int FoundObjects = 100_000;
    public const int TriedObjects = 1_000_000;
    public const int UndecidedObjects = 1_000;
    public const int NamedPlaces = 100_000;

    public const int GraphObjects = 100_000_000;
    public const int GraphBytes = 2_000_000_000;
    public const int GraphSpanGigabytes = 256;
    public const int PathGroups = 100;
    public const int PathSteps = 100;
    public const int Retainers = 100;
    public const int FollowedLinks = 10_000;

    public const int DumpFrames = 8_000;
    public const int DumpTries = 100;
    public const int SnapshotTries = 3;
    public const int DownloadSeconds = 120;
    public const int DumpSilenceSeconds = 20;
    public const int DumpMemoryGigabytes = 1;

    public const int ProbedMethods = 5_000;
    public const int ProbeChars = 2_000;
    public const int LineSites = 100;
    public const int RebindMilliseconds = 500;
    public const int HitsPerSecond = 1_000;
    public const int OpenCalls = 10_000;
    public const int ConditionMilliseconds = 100;
    public const int ShownSpanItems = 100;
    public const int HoldSeconds = 60;
    public const int HeldThreads = 4;
    public const int ArmSeconds = 2;
    public const int SuggestedMethods = 50;

    public const int Rules = 200;
    public const int RuleChars = 8_000;
    public const int RuleHeaders = 50;
    public const int RuleBodyChars = 256 * 1024;
    public const int RuleDelaySeconds = 3_600;
    public const int RuleFileBytes = 512 * 1024;
    public const int BodyBytes = 128 * 1024;
    public const int BodyEncodings = 4;
    public const int OpenBodies = 200;
    public const int BodySeconds = 10;

    public const int ListedExtensions = 100;
    public const int ListedPanels = 20;
    public const int PanelParts = 50;
    public const int PanelNameChars = 200;
    public const int PanelPageRows = 200;
    public const int PanelRows = 5_000;
    public const int PanelItems = 100_000;
    public const int PanelDepth = 100;
    public const int PanelReadSeconds = 2;
    public const int ChannelMessageChars = 256 * 1024;
    public const int ChannelMessages = 10_000;
    public const int ChannelChars = 4 * 1024 * 1024;
    public const int ChannelBatchMilliseconds = 50;

    public const int McpResultChars = 16_000;
    public const int McpLineChars = 4_000;
    public const int McpRowChars = 300;
    public const int McpEntries = 1_000;
    public const int McpSeconds = 120;
    public const int McpCalls = 8;

    public const int PageExtensions = 32;
    public const int ExtensionFiles = 1_000;
    public const int ExtensionBytes = 16 * 1024 * 1024;
    public const int ExtensionManifestBytes = 64 * 1024;
    public const int ExtensionParts = 8;
    public const int ExtensionLabelChars = 64;

    public const int CodeFileBytes = 256 * 1024 * 1024;
    public const int SourceBytes = 4 * 1024 * 1024;
    public const int SymbolFolderEntries = 100_000;
    public const int DecompileSeconds = 30;
    public const int FoundSources = 100;

    public const int AppCodeSeconds = 5;
    public const int AbandonedCalls = 8;
    public const int AgentLogLines = 200;
    public const int ViaSeconds = 120;
    public const int LoginBytes = 64 * 1024;
    public const int RelayedConnections = 256;
    public const int AttachSeconds = 3;
    public const int SlowAttachSeconds = 20;
    public const int ReplySeconds = 30;
    public const int WaitForClientSeconds = 120;
}

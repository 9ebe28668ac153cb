// Generated from the specs in Inspector.Protocol. To update it: scripts/update-protocol

export type AttributeType =
  | "unknown"
  | "text"
  | "whole"
  | "number"
  | "flag";

export type AwaitKind =
  | "unknown"
  /** A task, or a source of one, of no kind below. */
  | "other"
  | "semaphore"
  | "channel"
  | "socket"
  | "pipe"
  | "delay"
  | "completionSource"
  /** It could go on, and has not been given a thread. */
  | "thread"
  /** It is on a thread now. */
  | "running"
  /** One of its own outer frames. */
  | "cycle";

export type CodeOwner =
  | "unknown"
  | "app"
  | "package"
  | "framework";

export type EndReason =
  /** The connection broke while the process lives on. */
  | "unknown"
  | "exited"
  /** Someone detached the agent. */
  | "detached"
  /** This client let go of the target. */
  | "disconnected";

export type ErrorCode =
  | "unknown"
  /** The bytes were no packet. The connection closes. */
  | "badPacket"
  | "badRequest"
  /** The actor was released, or never existed. */
  | "unknownActor"
  | "unknownMethod"
  | "notFound"
  /** The request would run the app's code or change the app, and may not. */
  | "refused"
  /** The app's code was run, and threw. */
  | "threw"
  | "timedOut"
  | "cancelled"
  /** The request goes past a documented limit. */
  | "limit"
  /** The target cannot be reached, or has gone. */
  | "unreachable"
  /** A fault of ours. The agent's log has the details. */
  | "internal"
  /** This target cannot do that at all: it is a dump, or its runtime lacks the means. */
  | "unsupported";

export type EventOrigin =
  | "unknown"
  | "diagnosticListener"
  | "eventSource"
  /** A C# event. */
  | "member";

export type ExtensionRight =
  | "unknown"
  /** The name, path, type and preview of the row that is selected. */
  | "selection"
  /** C# under the guard. */
  | "evaluate"
  /** C# for real. */
  | "execute"
  /** The target's records. */
  | "resources"
  /** The channel that has the extension's id as its name. */
  | "messages";

/** How a connection treats the app's custom formatters. */
export type FormatterMode =
  | "unknown"
  /** They run under the guard. This is the default. */
  | "guarded"
  /** They run for real, and may change the app. */
  | "unguarded"
  | "off";

export type LogOrigin =
  | "unknown"
  | "logger"
  | "serilog"
  /** A line of standard output. */
  | "console"
  /** A line of standard error. */
  | "consoleError"
  | "trace"
  /** Inspect.Log. */
  | "inspect";

export type MarkupTag =
  /** An element from a newer agent. Draw its children. */
  | "unknown"
  | "text"
  /** An embedded value. Its children, if any, are its own formatter's header, which is drawn in place of its preview. */
  | "object"
  | "span"
  | "div"
  | "ol"
  | "ul"
  | "li"
  | "table"
  | "tr"
  | "td";

export type MemberKind =
  | "unknown"
  | "field"
  /** An auto-property, or a fact that a previewer has worked out. */
  | "property"
  /** A property with code of its own. */
  | "getter"
  | "entry"
  /** A group, a type, a service or an exposed object. */
  | "root"
  /** The items of a lazy sequence. It never has a value until "runGetter" enumerates it. */
  | "results"
  /** A value that a custom formatter has embedded. */
  | "embedded";

export type MetricForm =
  | "unknown"
  /** The value is the level now. */
  | "gauge"
  /** The value is the increase per second. */
  | "rate"
  /** The value is the sum of the changes since watching began. An up-down counter tells no more. */
  | "change"
  /** The value is the mean of the measurements in this interval. */
  | "histogram";

export type PacketType =
  | "unknown"
  /** The server's first packet. Its body is a Greeting. */
  | "greeting"
  | "request"
  /** Asks to stop the request with this id, which still gets its one reply or error. */
  | "cancel"
  | "reply"
  /** A failed request, or without an id, why the server is closing the connection. */
  | "error"
  | "event"
  /** A piece of the byte stream that belongs to the request with this id. Pieces come in order, before the reply. */
  | "bulk";

export type ProbeKind =
  | "unknown"
  /** Records the calls of methods. */
  | "watch"
  /** Records the locals, or a message, at a line. */
  | "log"
  /** Records the locals at a line, and holds the thread there. A read-only connection refuses it. */
  | "pause";

export type ProbeState =
  | "unknown"
  | "armed"
  /** Nothing that is loaded matches. It is armed when something does. */
  | "waiting"
  | "refused"
  | "disabled";

/** Why the guard gives no value for a getter. */
export type RefusalCause =
  | "unknown"
  /** It would change something. */
  | "effect"
  /** It would wait for a lock. That may pass. */
  | "busy"
  /** It takes too much. Asking again costs as much again. */
  | "budget"
  /** It does something that cannot be checked. */
  | "unchecked";

export type RequestDirection =
  | "unknown"
  | "incoming"
  | "outgoing"
  | "database";

export type RequestPhase =
  | "unknown"
  /** Waiting for a connection. Resolving, connecting and the handshake lie inside it. */
  | "queue"
  | "dns"
  | "connect"
  | "tls"
  | "send"
  /** Until the response's headers. */
  | "wait"
  /** The response's body. Absent for an outgoing request whose caller streams the body itself. */
  | "receive"
  /** Held back by a rule, before all else. */
  | "delay";

export type ResourceKind =
  | "unknown"
  | "log"
  | "exception"
  | "event"
  | "request"
  | "metric"
  | "span"
  /** Of the connection's own probes. */
  | "hit";

export type RootKind =
  | "unknown"
  | "static"
  | "threadStatic"
  /** A local or a register of a running method. */
  | "stack"
  /** A GCHandle, the app's or the runtime's. */
  | "handle"
  | "pinnedHandle"
  /** The queue of objects that wait for their finalizers. */
  | "finalizer"
  /** One of the runtime's own tables. */
  | "runtime";

/** Numbered as in Inspector.Api, whose first is no icon. */
export type RowIcon =
  | "unknown"
  | "folder"
  | "file"
  | "box"
  | "database"
  | "user"
  | "globe"
  | "clock"
  | "gear"
  | "tag"
  | "lock"
  | "running"
  | "paused"
  | "success"
  | "info"
  | "warning"
  | "error";

export type ScriptEnding =
  | "unknown"
  /** It ran to its end, with or without a value. */
  | "value"
  /** It threw, and the value is the exception. */
  | "threw"
  /** It does not compile. */
  | "invalid"
  /** The guard has stopped it. */
  | "refused"
  /** It was stopped or abandoned, at its time-out or on request. */
  | "timedOut"
  /** It could not be run, for the reason in the message. Clients make this of a request that failed. */
  | "failed";

export type SessionList =
  | "unknown"
  /** The kinds that are watched, such as "log". Adding one delivers its backlog, then what follows. Removing it ends its cost. */
  | "resources"
  /** The key is a log category or the start of one, or "*" for all. The value is a severity, such as "debug". The longest key wins. */
  | "logLevels"
  /** The key names a DiagnosticListener or an EventSource; "*" matches any text, and "(app)" stands for all that are not the framework's. For the latter, the value may be a level and keywords, as "verbose:0x10". */
  | "eventSources"
  /** The key names a Meter of the framework's; "*" matches any text. The app's own meters need no entry. */
  | "meters"
  /** What is switched on, such as "linkTasks", which links stacks through Task.Run, ContinueWith and the thread pool. */
  | "switches"
  /** Each item has a "probe", under a key of the client's choice. Needs the capability "probes". */
  | "probes"
  /** Each item has a "rule" for outgoing requests, under a key of the client's choice. Needs the capability "rules", as does the switch "bodies". */
  | "rules";

export type SessionVerb =
  | "unknown"
  /** The list becomes these items. */
  | "set"
  /** Adds the items, each in place of one with the same key. */
  | "add"
  /** Removes the items with these keys. */
  | "remove"
  | "clear";

export type Severity =
  | "unknown"
  | "trace"
  | "debug"
  | "information"
  | "warning"
  | "error"
  | "critical";

export type SourceOrigin =
  | "unknown"
  /** In the PDB. */
  | "embedded"
  /** On disk, with the checksum that the compiler recorded. */
  | "disk"
  /** On disk, with another checksum. It is not shown. */
  | "changed"
  | "missing"
  | "decompiled";

export type SpanKind =
  | "unknown"
  | "internal"
  | "server"
  | "client"
  | "producer"
  | "consumer";

export type SpanStatus =
  /** Nobody has set one, as for most spans that went well. */
  | "unknown"
  | "ok"
  | "error";

export type TaskWarningKind =
  | "unknown"
  | "cycle"
  | "blockedThread"
  | "starvedPool"
  | "growing"
  /** Of threads. It is told only where they had to be read anyway. */
  | "deadlock";

/** What a thread is doing, in the order that groups are listed. */
export type ThreadActivity =
  /** The runtime would not walk its stack. */
  | "unknown"
  /** It waits for a lock. */
  | "blocked"
  | "running"
  /** It waits for something else than a lock. */
  | "waiting"
  | "sleeping"
  /** It is outside managed code, which may be work or a system call that waits. */
  | "native"
  /** A thread of the pool or of the framework that has nothing to do. */
  | "idle";

export type ValueKind =
  /** A kind from a newer agent. Draw it as an object. */
  | "unknown"
  | "null"
  | "boolean"
  /** The text is exact and culture-free. */
  | "number"
  /** The text is the character, neither quoted nor escaped. */
  | "char"
  /** The text is neither quoted nor escaped. Also stands for StringBuilder and memory of char; the type tells. */
  | "string"
  /** The text is a name, names joined by " | ", or a number. */
  | "enum"
  /** A date, time, Guid, Uri, Version, Type or pointer: drawn as its type, then its text. */
  | "scalar"
  /** Drawn as Type, its text if any (a state, or a delegate's method), then { Name = value }. */
  | "object"
  /** Drawn as (a, b). */
  | "tuple"
  /** Drawn as Type(count) [a, b]. The text, if any, stands for the count: an array's dimensions. */
  | "list"
  /** Drawn as Type(count) { [key] = value }. */
  | "map"
  /** Drawn as Type(count), then its text: the first bytes in hex. */
  | "bytes"
  /** Drawn as Type: text, then { InnerException = value }. The text is the message. */
  | "exception"
  /** The object that is being previewed further out. */
  | "cycle"
  /** The text says why there is no value. */
  | "unreadable"
  /** A heading among the roots, such as an assembly or a namespace. The text sums it up. */
  | "group"
  /** A type's static members. The text sums them up. */
  | "statics";

export type WaitKind =
  | "unknown"
  /** An object's monitor, as the lock statement takes it. */
  | "monitor"
  /** A System.Threading.Lock. */
  | "lock"
  /** These three are the modes of a ReaderWriterLockSlim. */
  | "readLock"
  | "upgradeableLock"
  | "writeLock"
  | "mutex"
  /** Monitor.Wait. */
  | "pulse"
  | "semaphore"
  | "event"
  | "task"
  /** The end of another thread. */
  | "join"
  /** One or more wait handles. */
  | "handle";

export interface ActionResult {
  /** What the action returned, or the exception that it threw. Absent where it gave nothing, or null. */
  readonly value?: Grip;
  readonly threw?: boolean;
}

/** The agent's account of itself. */
export interface AgentStatus {
  readonly version: string;
  readonly endpoint: string;
  readonly connections: number;
  /** Live actors, over all connections. */
  readonly actors: number;
  /** A sentence for each thing that the agent cannot do in this process, with the reason. */
  readonly shortcomings: readonly string[];
  /** The faults that the agent has contained, oldest first. */
  readonly log: readonly string[];
  /** How many older lines have left the log. Absent for none. */
  readonly droppedLogLines?: number;
}

/** Has one of its two keys. */
export interface AsyncFrame {
  /** An async method at its await, or the delegate that a task runs. */
  readonly code?: CodeLocation;
  /** What stands between two methods, such as "Task.WhenAll". */
  readonly join?: string;
}

export interface CallChain {
  /** Innermost first. */
  readonly frames: readonly CodeLocation[];
  /** How many outer frames were cut off. Absent for none. */
  readonly omitted?: number;
}

/** The start of a body, as it passed. It has "text" or "base64", unless nothing of it was seen. */
export interface CapturedBody {
  /** The bytes that had passed when the record was made, before any decompression. */
  readonly size: number;
  /** With credentials masked, in JSON and in forms. */
  readonly text?: string;
  /** The real text, where something in it was masked. Never to be exported. */
  readonly secret?: string;
  /** For a body that is no text. */
  readonly base64?: string;
  /** The compression that has been undone, such as "gzip". */
  readonly decoded?: string;
  /** A sentence on why this is not the whole body as the app meant or read it. Absent if it is. */
  readonly note?: string;
}

export interface Census {
  /** The most bytes first, and without Inspector's own. Two load contexts can each have a type of one name. */
  readonly types: readonly TypeTally[];
  /** The objects of Inspector's own types, which no row has. The strings and arrays that those hold are in the rows. */
  readonly own: Tally;
  /** Whether a full collection ran just before. Otherwise the figures include garbage. */
  readonly collected?: boolean;
  /** For how long the app was stopped, a collection included. 0 for a dump. */
  readonly pauseMilliseconds: number;
  /** Sentences on what the census lacks, or how it was made. Absent for none. */
  readonly notes?: readonly string[];
}

/** A place in compiled code: all that a target records. The tool maps it to a name and a source location. */
export interface CodeLocation {
  /** The module's version id, as 32 hex digits. Empty for a dynamic method. */
  readonly module: string;
  /** A method definition's metadata token, or a type definition's. */
  readonly token: number;
  /** The IL offset. Absent for the method as a whole, and where the runtime does not know it. */
  readonly offset?: number;
  /** Present only where the module has no file of its own, from which the tool could read the name, and for a link. */
  readonly name?: string;
  /** Marks no code but a link: the frames before it ran as the task of this name, and those after it scheduled that. Absent for code. */
  readonly link?: boolean;
}

export interface CompileError {
  /** Such as "CS0103". */
  readonly code: string;
  readonly message: string;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
}

/** One submission of a C# script, as Roslyn emits it. */
export interface CompiledScript {
  /** The assembly's name. The same name always stands for the same image. */
  readonly name: string;
  readonly image: Uint8Array;
  /** Whether it ends in an expression that has a value. */
  readonly hasValue?: boolean;
  /** Whether later submissions build on it, unless it is refused. */
  readonly declares?: boolean;
  /** Whether it runs under the guard. On a read-only connection all do. */
  readonly safe?: boolean;
  /** Whether it is only a look: it runs under the guard, and "$_" stays as it is. */
  readonly peeks?: boolean;
  /** The row that gets its value. Absent for none. */
  readonly assignTo?: RowAddress;
}

export interface Completion {
  readonly label: string;
  /** "method", "property", "variable", "type", "namespace" or "keyword". */
  readonly kind: string;
  /** Its type, or its signature. */
  readonly detail?: string;
}

export interface Completions {
  /** Where the word starts that an item replaces. */
  readonly start: number;
  readonly items: readonly Completion[];
  /** The overloads of the call that the position is in. */
  readonly signatures: readonly string[];
}

/** Threads that all wait for each other. Their waits have the objects. */
export interface Deadlock {
  /** Their ids. In a plain cycle each waits for the next, and the last for the first. */
  readonly threads: readonly number[];
}

/** From a custom formatter, a DebuggerDisplay attribute or ToString. Where it has a text or a header, the grip has no parts. */
export interface Display {
  /** Drawn as Type { text }. Absent where there is a header, or only a note. */
  readonly text?: string;
  /** A custom formatter's line, drawn after the type. */
  readonly header?: readonly MarkupNode[];
  /** DebuggerDisplay's Name: what the value is called as an entry of a collection. */
  readonly name?: string;
  /** DebuggerDisplay's Type, drawn beside the real type. */
  readonly type?: string;
  /** A sentence on why the author's text is not shown. */
  readonly note?: string;
}

/** The resources of one assembly whose names start like that of an extension's manifest. */
export interface EmbeddedExtension {
  /** The module's version id. */
  readonly module: string;
  readonly assembly: string;
  /** The manifest's resource name up to its last slash. */
  readonly folder: string;
  /** Empty where it has a problem. */
  readonly files: readonly EmbeddedFile[];
  /** The limit that it goes past. */
  readonly problem?: string;
}

export interface EmbeddedFile {
  /** From the folder, with forward slashes. */
  readonly path: string;
  readonly bytes: number;
}

export interface Evaluated {
  readonly ending: ScriptEnding;
  /** Absent where there is none. */
  readonly value?: Grip;
  /** A sentence on a refusal or a time-out. */
  readonly message?: string;
  /** For code that does not compile. */
  readonly errors?: readonly CompileError[];
  /** The path of what the code gave to inspect(). */
  readonly reveal?: string;
}

/** Its payload is the record's values. For a C# event those are the arguments, after the owner under the name "this" unless the event is static. */
export interface EventEntry {
  readonly origin: EventOrigin;
  /** The listener's or the source's name. For a C# event, the declaring type with its namespace, as C# writes it. */
  readonly source: string;
  readonly name: string;
  /** The field that holds a C# event's handlers. Absent where it has accessors of its own, and so cannot be replayed. */
  readonly field?: string;
}

/** Something whose events can be watched, by its name in the session's "eventSources". */
export interface EventSourceInfo {
  readonly name: string;
  readonly origin: EventOrigin;
}

/** A throw. Its exception is the first of the record's errors, and its one value. Passing through an await or a bare "throw;" is no new throw. */
export interface ExceptionEntry {
  /** Whether nothing caught it, so that the process is ending. Its throw has then been recorded already. */
  readonly unhandled?: boolean;
}

/** What has become of the spans that an export was given. Those that its sampler left out are in no count. */
export interface ExportStatus {
  /** Those that the collector has accepted. */
  readonly sent: number;
  /** Those that it did not take, and those that did not fit a queue. */
  readonly lost: number;
  readonly waiting: number;
  /** Why the last attempt failed. Absent if it did not. */
  readonly problem?: string;
}

export interface ExtensionInfo {
  readonly name: string;
  /** In the order in which they were added. */
  readonly panels: readonly PanelInfo[];
  /** Sentences on the panels and the extensions that are not listed. Absent where all are. */
  readonly note?: string;
}

/** A manifest that has been checked. Each page that it names is among the extension's files. */
export interface ExtensionManifest {
  readonly id: string;
  readonly name: string;
  readonly description?: string;
  readonly permissions: readonly ExtensionRight[];
  readonly panels: readonly ExtensionPane[];
  readonly sidebars: readonly ExtensionPane[];
  readonly themes: readonly ExtensionTheme[];
}

/** A panel has a page. A sidebar has a page or an expression. */
export interface ExtensionPane {
  readonly title: string;
  readonly page?: string;
  readonly expression?: string;
  /** The types of value beside which a sidebar shows, where * stands for any text. Absent for all. */
  readonly types?: readonly string[];
}

export interface ExtensionTheme {
  readonly name: string;
  /** Whether the colours that it leaves out come from the dark theme. */
  readonly dark?: boolean;
  readonly colors: readonly ThemeColor[];
}

/** Why a request failed: a code for programs, and a sentence or two for people. */
export interface Failure {
  readonly code: ErrorCode;
  readonly message: string;
}

export interface FoundExtensions {
  readonly extensions: readonly PageExtension[];
  /** A sentence for each reason why some may be missing, or cannot be enabled. */
  readonly problems: readonly string[];
}

/** A code location, as the tool has mapped it. */
export interface Frame {
  readonly code: CodeLocation;
  /** As its author wrote it, such as "Shop.Checkout.PlaceAsync(Cart)". */
  readonly name: string;
  /** The authored member that holds the code, without parameters of either kind, such as "Shop.Checkout.PlaceAsync". Absent without metadata. */
  readonly member?: string;
  /** Absent for a dynamic method. */
  readonly assembly?: string;
  readonly owner: CodeOwner;
  /** Absent without symbols. */
  readonly source?: SourceLocation;
  /** Whether the method or its type has StackTraceHidden, DebuggerHidden, DebuggerNonUserCode or LoggerMessage. */
  readonly hidden?: boolean;
  /** In a state machine, the numbers of the hoisted locals that are not in scope here. Absent without symbols. */
  readonly outOfScope?: readonly number[];
  /** Whether it is a link, whose name reads "scheduled by" and its task. A link is never folded, and is no place to open. */
  readonly link?: boolean;
}

export interface GetterResult {
  /** What the getter returned, or the exception that it threw. */
  readonly value: Grip;
  readonly threw?: boolean;
}

/** What a graph's stream leaves out. */
export interface GraphLegend {
  readonly types: readonly GraphType[];
  /** The owners of roots that are Inspector's own: its types and its threads. Roots that have no owner give 0, which is never here. */
  readonly ownOwners: readonly number[];
  /** Whether the roots of stacks are every word that points into the heap, so that some are stale. Absent where they are exact. */
  readonly guessedStacks?: boolean;
  /** Whether a full collection ran just before. */
  readonly collected?: boolean;
  readonly pauseMilliseconds: number;
  /** Sentences on roots that are missing. Absent for none. */
  readonly notes?: readonly string[];
}

export interface GraphSummary {
  /** What the app's roots lead to. */
  readonly alive: Tally;
  /** What no root leads to. */
  readonly garbage: Tally;
  /** What only Inspector holds. */
  readonly own: Tally;
  readonly collected?: boolean;
  readonly pauseMilliseconds: number;
  /** Sentences on how the graph was made, and what it lacks. Absent for none. */
  readonly notes?: readonly string[];
}

export interface GraphType {
  /** As in a census. */
  readonly name: string;
  /** The same without namespaces. */
  readonly short: string;
  readonly owner: CodeOwner;
  /** Whether it is one of Inspector's, or made of one. */
  readonly isOwn?: boolean;
  readonly isDelegate?: boolean;
  /** In an array, the bytes of an element. Absent for other types. */
  readonly elementBytes?: number;
  /** In an array, the offset of the first element from the object's address. */
  readonly firstElement?: number;
}

/** What a server says first. An agent stays in its process while the tool is upgraded, so clients go by capabilities. */
export interface Greeting {
  /** Changes only if the packet format itself does. */
  readonly protocol: number;
  /** The server's release, for people to read. */
  readonly version: string;
  /** An agent has "objects", "guard", "scripts" and "resources"; the viewer's host has "console", "processes", "preferences" and "sources". */
  readonly capabilities: readonly string[];
  /** The profiler library that the agent would like the client to attach. Absent when it needs none. */
  readonly wantsProfiler?: string;
}

/** A value on the wire: enough to draw its line, and a handle to go on from. */
export interface Grip {
  readonly kind: ValueKind;
  /** The real type as C# writes it. Absent for null, groups and unreadable values. */
  readonly type?: string;
  /** What a runtime-made proxy stands in for. Absent for other values. */
  readonly proxyOf?: string;
  /** Its meaning depends on the kind. */
  readonly text?: string;
  /** A long string actor for the kind "string", else an object actor. Absent inside previews, and where there is nothing to open. */
  readonly actor?: string;
  /** The entries of a collection, or the full length of a text that was cut. */
  readonly count?: number;
  /** Whether counting stopped early. */
  readonly atLeast?: boolean;
  /** The first members or entries. Absent where there are none, or the preview is too deep for them. */
  readonly parts?: readonly PreviewPart[];
  /** Whether there is more than the text or the parts show. Drawn as an ellipsis. */
  readonly more?: boolean;
  /** What the type's author wants shown. Absent where the type has no such wish. */
  readonly display?: Display;
  /** Whether a display, here or in the parts, was too slow to wait for. The actor's "describe" gives the grip with it. */
  readonly pending?: boolean;
  /** The place that a frame of a task's stack stands for. Absent for the app's values. */
  readonly code?: CodeLocation;
  /** Set on a delegate of one method, which the code actor can locate. */
  readonly callable?: boolean;
}

export interface HeaderEdit {
  readonly name: string;
  /** Takes the place of all that the header had. Absent to remove it. */
  readonly value?: string;
}

export interface HeaderLine {
  readonly name: string;
  /** With credentials masked. */
  readonly value: string;
  /** The real value, where something in it was masked. Never to be exported. */
  readonly secret?: string;
}

/** Where a reference lies: in a root, or in an object. */
export interface HeapPlace {
  /** Absent in an object. */
  readonly root?: RootKind;
  /** A root's owner, or else the index of the object's type. */
  readonly owner: number;
  /** A root's detail. */
  readonly detail?: number;
  /** Bytes from the object's address; among statics, from the address in their record. */
  readonly offset?: number;
}

export interface HeapProgress {
  /** What is being done, such as "Walking the heap". */
  readonly step: string;
  /** From 0 to 1, within the step. Absent where that cannot be told. */
  readonly share?: number;
}

export interface HeldThread {
  readonly id: number;
  readonly probe: string;
  readonly thread: number;
  /** The code actor lists its modules. */
  readonly stack: CallChain;
  /** When it goes on by itself, in microseconds since 1970, UTC. */
  readonly until: number;
}

/** One call, or one pass over a line. The record's values are "this", then the arguments or the locals, then the outcomes. */
export interface HitEntry {
  /** The key of its session item. */
  readonly probe: string;
  /** Such as "Repo<Order>.Get". */
  readonly method: string;
  /** A stack of one frame: the method, or the place of the line. */
  readonly place: number;
  /** How many of the values, at the end, tell how the call came out: ref and out parameters as they are afterwards, then "result" or "exception". */
  readonly outcomes?: number;
  /** In microseconds; for a task, until that completed. The record's time is when the call began. Absent for a line. */
  readonly duration?: number;
  /** A logpoint's, filled in. */
  readonly message?: string;
  /** A sentence on what could not be seen of this call. */
  readonly note?: string;
  /** The id of the hold that it began. Absent for none. */
  readonly hold?: number;
}

export interface Instances {
  /** A group whose entries are the objects that were taken. Its handle keeps them alive. */
  readonly group: Member;
  /** The types that had instances, the most first. */
  readonly types: readonly string[];
  /** How many objects those have, whatever the condition. */
  readonly total: number;
  /** How many of them the condition was tried on. It stops once enough have passed. Absent without a condition. */
  readonly tried?: number;
  /** Whether a full collection ran just before. Otherwise some may be garbage. */
  readonly collected?: boolean;
  readonly pauseMilliseconds: number;
  /** Sentences on what may be missing, such as objects for which the guard refused the condition. Absent for none. */
  readonly notes?: readonly string[];
}

export interface LineSite {
  /** With the offset at which a statement starts. */
  readonly code: CodeLocation;
  /** The line that has this code. It is a later one where the probe's own has none. */
  readonly line: number;
  /** Those in scope there, closures included. Parameters and hoisted locals need no entry. */
  readonly locals: readonly LocalSlot[];
  /** As in a frame. */
  readonly outOfScope?: readonly number[];
  /** Names that the source has in scope there, and that the symbols have no slot for. Those that the agent cannot find either are marked as removed. */
  readonly removed?: readonly string[];
  /** Locals whose declarations are still to run there. They are not shown. */
  readonly later?: readonly string[];
  /** Sentences for the probe's notes, on what the tool could not find out. */
  readonly note?: string;
}

/** A C# event that is being listened to. */
export interface Listening {
  /** For "stopListening". */
  readonly id: number;
  /** Such as "Checkout.Paid". */
  readonly name: string;
}

export interface Listing {
  readonly members: readonly Member[];
  /** How many more members there are, past the limit. Absent for none. */
  readonly omitted?: number;
  /** The iterator actor for a collection's or a group's entries. It lives as long as the object actor. Absent for other values. */
  readonly iterator?: string;
  /** A sentence on what is missing from the listing, and why. */
  readonly note?: string;
  /** A custom formatter's body. The members are then only the values that it has embedded. */
  readonly body?: readonly MarkupNode[];
  /** Whether the statics are withheld until "initialize" is called. */
  readonly needsInitialize?: boolean;
}

export interface LocalSlot {
  readonly name: string;
  readonly index: number;
}

/** A code location, with the module that it lies in. */
export interface LocatedCode {
  readonly location: CodeLocation;
  readonly module: ModuleInfo;
}

export interface LogEntry {
  readonly origin: LogOrigin;
  readonly level: Severity;
  /** The whole text. An argument that is an object stands in it as its preview. */
  readonly message: string;
  /** Absent where the origin has no categories. */
  readonly category?: string;
  /** Absent where there is none, or it is the message. */
  readonly template?: string;
  readonly eventId?: number;
  readonly eventName?: string;
}

/** One node of a formatter's tree. Trees travel as lists in document order, so that their depth is not a packet's. */
export interface MarkupNode {
  readonly tag: MarkupTag;
  /** A node's parent is the last one before it that is less deep. Absent for the root. */
  readonly depth?: number;
  /** For the tag "text". */
  readonly text?: string;
  /** CSS declarations as the formatter wrote them. Whoever draws them must keep to an allow-list. */
  readonly style?: string;
  /** For the tag "object": its preview, without a handle. */
  readonly value?: Grip;
  /** For the tag "object": the name of the row that has its handle, in the formatted value's listing. Absent for a value with nothing to open, or inside another. */
  readonly member?: string;
}

/** One row: a name and its value. */
export interface Member {
  /** Unique among the members of one listing. */
  readonly name: string;
  readonly kind: MemberKind;
  /** A step that starts with "." or "[" and goes after the parent's path, or else a whole path. */
  readonly path: string;
  /** Absent for a getter that was refused, is pending, or was not run. */
  readonly value?: Grip;
  /** Whether the value is the exception that the getter threw. */
  readonly threw?: boolean;
  /** Whether the getter has run for real, because the request asked for that. */
  readonly ran?: boolean;
  /** Absent unless the guard has stopped the getter. */
  readonly refused?: Refused;
  /** Whether the getter was too slow to wait for. The parent's "compute" gives the row. */
  readonly pending?: boolean;
  readonly nonPublic?: boolean;
  /** The base type that an inherited member comes from. Absent for the value's own members. */
  readonly declaredBy?: string;
  /** Whether a first view of the roots should show this group open. */
  readonly open?: boolean;
}

/** One series, once a second. The points of one sample have the same time. */
export interface MetricPoint {
  /** The Meter's name, or "Process" for what the agent measures itself: cpu, memory.working_set, gc.heap, gc.committed, gc.allocated, gc.collections (tagged by generation), gc.pause, thread_pool.threads, thread_pool.queue, thread_pool.completed, lock.contentions and timers. */
  readonly meter: string;
  readonly name: string;
  /** Such as "region=north, paid=true". Absent for none. */
  readonly tags?: string;
  /** As the instrument gives it: "By" is bytes, "s" seconds, "%" percent, and "{order}" a count of orders. A rate is per second on top of it. */
  readonly unit?: string;
  readonly description?: string;
  readonly form: MetricForm;
  /** Always finite. Absent for a histogram with no measurement in the interval, and where there is a problem. */
  readonly value?: number;
  /** For a rate: the counter's sum since watching began, or its own total if it is observable. */
  readonly total?: number;
  /** A histogram's measurements in the interval. */
  readonly count?: number;
  /** A histogram's median in the interval, within 2%. */
  readonly p50?: number;
  readonly p95?: number;
  readonly max?: number;
  /** A sentence on why an observable instrument has no value. */
  readonly problem?: string;
}

export interface ModuleContents {
  readonly files: readonly SourceEntry[];
  readonly types: readonly SourceEntry[];
  /** A sentence on why there are no symbols. Absent where there are. */
  readonly problem?: string;
}

export interface ModuleInfo {
  /** Its version id, as 32 hex digits. */
  readonly id: string;
  /** The assembly's simple name. */
  readonly name: string;
  /** The file that it was loaded from, which may have changed since. Absent where it came from memory or from a single-file bundle. */
  readonly path?: string;
  /** Without a path, the process's executable, which may be a bundle that holds the module. */
  readonly bundle?: string;
  /** The agent's guess, from its name and its signature. */
  readonly owner: CodeOwner;
}

/** What is done to the outgoing requests that match. All that match apply, in order, up to the first that answers or fails. */
export interface NetworkRule {
  /** "*" stands for any text. The scheme, the host with it, and the query may be left out. */
  readonly url: string;
  /** Absent for any. */
  readonly method?: string;
  /** Lower ones apply first. */
  readonly order?: number;
  readonly disabled?: boolean;
  /** Answers with this status, and sends nothing. */
  readonly status?: number;
  /** The answer's body. Without a status, that is 200. */
  readonly body?: string;
  /** Milliseconds, before all else. */
  readonly delay?: number;
  /** Fails as a refused connection does, and sends nothing. */
  readonly fail?: boolean;
  readonly requestHeaders?: readonly HeaderEdit[];
  readonly responseHeaders?: readonly HeaderEdit[];
}

/** All that crosses a transport. */
export interface Packet {
  readonly type: PacketType;
  /** The request that this packet belongs to, numbered by the client. Absent on greetings and events. */
  readonly id?: number;
  /** The actor that a request goes to or an event comes from. */
  readonly actor?: string;
  /** The method or the event. */
  readonly name?: string;
  /** Arguments or result. Absent where there are none. */
  readonly body?: unknown;
  /** Present on errors only. */
  readonly error?: Failure;
  /** Present on bulk packets only. */
  readonly bytes?: Uint8Array;
  /** The length of the whole byte stream, for progress. Present on bulk packets only. */
  readonly total?: number;
}

export interface Page {
  readonly entries: readonly Member[];
  readonly total: number;
  /** Whether counting stopped early, so that entries may follow the total. */
  readonly atLeast?: boolean;
  /** Whether the collection was seen to change during the read, so that entries may be missing or doubled. */
  readonly changed?: boolean;
}

export interface PageExtension {
  /** Tells where it comes from. Nothing in its manifest goes into it. */
  readonly key: string;
  /** Of all its files. Empty where they could not be read. */
  readonly digest: string;
  /** The assembly that embeds it. Absent for one in a folder on the tool's machine. */
  readonly assembly?: string;
  /** A full path, or the start of its resources' names. */
  readonly folder: string;
  /** Absent where it has a problem. */
  readonly manifest?: ExtensionManifest;
  /** Why it cannot be used. */
  readonly problem?: string;
  readonly enabled?: boolean;
  /** Why it does not run although the user has enabled it. */
  readonly notice?: string;
  /** The secret path under which its files are served, with a slash at each end. Absent unless it runs. */
  readonly address?: string;
}

export interface PanelBranch {
  readonly row: string;
  /** How many of its children to pass over. */
  readonly skip?: number;
}

/** What one callback gave: a cell, a detail or a statistic. */
export interface PanelFact {
  /** Absent for a cell of a row, which goes by its place. */
  readonly name?: string;
  /** Absent where there is a problem. */
  readonly value?: Grip;
  /** The rest of a sentence about the callback: "threw IOException: …". */
  readonly problem?: string;
}

export interface PanelInfo {
  /** Unique within its extension. */
  readonly name: string;
  /** Absent for a table. */
  readonly isTree?: boolean;
  /** A tree's first column holds its labels. */
  readonly columns: readonly string[];
  /** Those on the whole panel. */
  readonly actions: readonly string[];
  /** Those on a node or a row. */
  readonly rowActions: readonly string[];
}

/** Which part of a list of rows was read. */
export interface PanelPage {
  readonly skip: number;
  readonly count: number;
  readonly total: number;
  /** Whether counting stopped early. */
  readonly atLeast?: boolean;
  /** Why the library gave no rows, as the rest of a sentence about its callback: "threw IOException: …". */
  readonly problem?: string;
}

export interface PanelQuery {
  /** How many of the top rows to pass over. */
  readonly skip?: number;
  /** The most rows under one parent, and at the top. Absent for the usual page. */
  readonly take?: number;
  /** How many levels below the top are open, besides the branches. Absent for none. */
  readonly depth?: number;
  /** The nodes that are open. */
  readonly branches?: readonly PanelBranch[];
  /** Keeps the rows whose cells contain every word of it, in any case. A tree is searched, and opened down to them. */
  readonly filter?: string;
  /** The column that orders the rows of each parent. Absent for the library's own order. */
  readonly sortBy?: string;
  readonly descending?: boolean;
}

export interface PanelReading {
  /** As it was for this reading, so its columns are those of the cells. */
  readonly panel: PanelInfo;
  /** Each node is followed by the rows below it. */
  readonly rows: readonly PanelRow[];
  /** Of the top rows. */
  readonly page: PanelPage;
  readonly statistics: readonly PanelFact[];
  /** A sentence on what was cut off. Absent where nothing was. */
  readonly note?: string;
}

export interface PanelRow {
  /** The same in each reading for as long as the row has the same key and the same parents. */
  readonly id: string;
  /** Absent at the top. */
  readonly depth?: number;
  /** One for each column, without handles. */
  readonly cells: readonly PanelFact[];
  readonly icon?: RowIcon;
  readonly hasChildren?: boolean;
  /** Whether it is one of its own ancestors. It then does not open. */
  readonly isCycle?: boolean;
  /** Absent unless it is open, or asking for its children has failed. */
  readonly children?: PanelPage;
}

/** Paths that differ only in their indexes, and in how long a chain of one type is. The steps are those of one of them. */
export interface PathGroup {
  readonly count: number;
  /** The bytes of these instances, and of what they alone keep alive. */
  readonly retained: number;
  readonly root: RootKind;
  /** The root in words: "static Shop.Store.Orders", "a local of Worker.Run on thread Importer". */
  readonly rootText: string;
  /** From what the root holds to the instance. */
  readonly steps: readonly RetainStep[];
}

/** In microseconds, from the request's beginning. */
export interface PhaseTime {
  readonly phase: RequestPhase;
  readonly start: number;
  readonly duration: number;
}

export interface PlaceName {
  /** In an object, the field as its author named it, "Pair.First" inside a struct. In an array, that within an element, and absent for the element itself. For a static, its type and field: "Shop.Store.Orders". Absent where the place has no name. */
  readonly field?: string;
  /** Whether the field holds an event's subscribers. */
  readonly isEvent?: boolean;
  /** For a stack or a thread static: the thread's name, or else "thread 7". */
  readonly thread?: string;
  /** For a stack, the method, as "Type.Method". */
  readonly method?: string;
}

export interface PreviewPart {
  /** A member's name. Absent for entries. */
  readonly name?: string;
  /** A map entry's key. */
  readonly key?: Grip;
  readonly value: Grip;
}

/** An item of the session's probes. Changing anything but "sites" and "unbound" starts its totals anew. */
export interface Probe {
  readonly kind: ProbeKind;
  /** For a watch: such as "Shop.Repo.Get", "Repo<T>.Get(int)" or "Shop.*.Get*". */
  readonly method?: string;
  /** For a line, as the user gave it. The agent goes by "sites" alone. */
  readonly file?: string;
  readonly line?: number;
  /** The code of that line, which the tool finds. It may lie in modules that a process has not loaded, or never will. */
  readonly sites?: readonly LineSite[];
  /** The tool's sentence on why there are no sites. */
  readonly unbound?: string;
  /** For a logpoint: text with {expressions}. Without one, the locals are recorded. */
  readonly message?: string;
  /** An expression that must be true. In a watch it may use result, exception and duration (in milliseconds). */
  readonly when?: string;
  /** Whether each hit has its stack. That of a pause always has. */
  readonly stack?: boolean;
  readonly disabled?: boolean;
}

export interface ProbeReport {
  readonly probes: readonly ProbeStatus[];
  readonly holds: readonly HeldThread[];
}

export interface ProbeStatus {
  readonly key: string;
  readonly state: ProbeState;
  /** A sentence on why it waits or is refused. */
  readonly problem?: string;
  /** How many methods, or places of the line, it is armed in. */
  readonly methods: number;
  /** The line that has its code, which is a later one where its own has none. Absent for a watch, and while it has no sites. */
  readonly line?: number;
  /** Sentences: on matching methods that cannot be probed, on a condition that fails, and on calls that it cannot see. */
  readonly notes: readonly string[];
  /** Every call or pass, whatever the condition said. All these totals are exact. */
  readonly calls: number;
  /** Those that met the condition and, for calls, have ended. */
  readonly hits: number;
  /** Hits that ended in an exception. */
  readonly threw: number;
  /** Hits past the rate limit, which have no record. */
  readonly dropped: number;
  /** Calls whose condition gave no answer: it failed, was refused, or had used up its share of time. */
  readonly undecided: number;
  /** The sum of the hits' durations, and the longest, in microseconds. */
  readonly total: number;
  readonly longest: number;
  /** Hits by duration. The first has those under 1 µs, and number n those under 2 to the power n. It ends at the last that has any. */
  readonly histogram: readonly number[];
}

export interface ProcessInfo {
  readonly pid: number;
  /** The app's name, also where it runs as "dotnet App.dll". */
  readonly name: string;
  /** Such as "10.0.1". Absent where it cannot be told from outside. */
  readonly runtime?: string;
  /** Empty where the system does not tell. */
  readonly commandLine: string;
  /** The agent's socket path or pipe name. Absent where no agent listens. */
  readonly endpoint?: string;
  /** The owner, if that is another user. Such a process cannot be attached to. */
  readonly otherUser?: string;
}

export interface RecordedValue {
  /** Empty for an argument of Inspect.Log, and for a scope that is no set of pairs. */
  readonly name: string;
  /** As it was at that moment, from fields alone. It has no actor. */
  readonly value: Grip;
  /** Whether there is more to see in it. The target's "openResource" then gives it as it is now, for as long as it is kept. */
  readonly opens?: boolean;
  /** Whether it comes from a logging scope. */
  readonly scope?: boolean;
}

export interface Refused {
  readonly cause: RefusalCause;
  /** The rest of a sentence about the getter, with code in backticks: "would write `_cache` in `Customer.get_Orders`". */
  readonly reason: string;
}

/** Why it failed is in the record's errors. */
export interface RequestEntry {
  readonly direction: RequestDirection;
  /** For a database command, its first word, such as SELECT. */
  readonly method: string;
  /** With credentials masked. For a database command, who reported it, such as "EF Core" or "Npgsql". */
  readonly url: string;
  /** The real URL, where something in it was masked. Never to be exported. */
  readonly secretUrl?: string;
  /** Whether it is still under way. Only a request that takes a while is sent as pending first. */
  readonly pending?: boolean;
  /** Microseconds; so far, if it is pending. */
  readonly duration: number;
  /** Absent without a response. */
  readonly status?: number;
  /** Such as "HTTP/1.1". */
  readonly protocol?: string;
  /** Why it failed, where no exception tells. */
  readonly failure?: string;
  readonly requestHeaders?: readonly HeaderLine[];
  readonly responseHeaders?: readonly HeaderLine[];
  /** In order. A phase that did not happen, or is not known, is left out. */
  readonly phases?: readonly PhaseTime[];
  /** An incoming request's caller, as address and port. */
  readonly remote?: string;
  /** The name of the endpoint that served an incoming request. */
  readonly endpoint?: string;
  /** A database command's text. Its parameters' values are not read. */
  readonly statement?: string;
  /** The rules that touched it, of any connection, in the command line's words. */
  readonly rules?: readonly string[];
  /** Only with the switch "bodies", and only for an outgoing request that has one. */
  readonly requestBody?: CapturedBody;
  /** Likewise. The record waits a while for a body that the app reads as a stream. */
  readonly responseBody?: CapturedBody;
}

/** One thing that happened. It has the payload named after its kind, or else "dropped" or "note". */
export interface Resource {
  readonly kind: ResourceKind;
  /** Unique in its process, except that a pending request or span comes again, finished, under the same id. */
  readonly id: number;
  /** Microseconds since 1970, UTC. For a request or a span, when it began. */
  readonly time: number;
  /** The managed thread's id. Absent where no thread of the app's made the record. */
  readonly thread?: number;
  /** The trace that it happened in, as 32 hex digits. Absent outside any span. */
  readonly traceId?: string;
  /** The span that it happened in, as 16 hex digits. For a span, and for an HTTP request while spans are watched, its own. */
  readonly spanId?: string;
  /** Whether it comes from the backlog: it happened before this client watched. */
  readonly earlier?: boolean;
  /** How many records of this kind were lost at this place, because the client was behind. */
  readonly dropped?: number;
  /** A sentence from the agent, on what it cannot watch and why. */
  readonly note?: string;
  /** Where it came from: a log call, a throw, an initiator, or an incoming request's handler. Absent past the budget for stacks. */
  readonly stack?: number;
  /** A log's arguments and scopes, an event's payload, or the exception. */
  readonly values?: readonly RecordedValue[];
  /** The exception that was thrown or logged, or that failed the request, then its inner exceptions. */
  readonly errors?: readonly Thrown[];
  readonly log?: LogEntry;
  readonly exception?: ExceptionEntry;
  readonly event?: EventEntry;
  readonly request?: RequestEntry;
  readonly metric?: MetricPoint;
  readonly span?: SpanEntry;
  readonly hit?: HitEntry;
}

/** Records in the order that they happened. A batch stands alone: it needs no earlier one. */
export interface ResourceBatch {
  readonly resources: readonly Resource[];
  /** The stacks that the records name by index. */
  readonly stacks: readonly CallChain[];
}

export interface RetainStep {
  /** How the step before holds this one: "_items", "[…].value", "event Changed". Absent on the first, unless the root is an event. */
  readonly link?: string;
  /** Whether the link is a subscription to an event. Its delegates are then no steps of their own. */
  readonly isEvent?: boolean;
  /** Without namespaces. */
  readonly type: string;
  readonly owner: CodeOwner;
  /** How many links in a row this step stands for, as in a linked list. Absent for one. */
  readonly repeats?: number;
  /** Where what repeats is several steps, as in a tree of lists: how many, of which this is the last. Absent for one. */
  readonly round?: number;
  /** How many steps of a very long path are left out before this one. Absent for none. */
  readonly skipped?: number;
  readonly node: number;
  /** The bytes that would go with this object. */
  readonly retained: number;
}

export interface Retainer {
  readonly node: number;
  /** Without namespaces. */
  readonly type: string;
  readonly owner: CodeOwner;
  /** The last link of its shortest path, in words: "static Shop.Store.Orders", "Store._carts". */
  readonly heldBy: string;
  /** Its own size. */
  readonly bytes: number;
  /** It and what it alone keeps alive. */
  readonly retained: Tally;
}

export interface Retainers {
  readonly objects: readonly Retainer[];
  /** The smaller ones that are not listed, and their retained bytes. */
  readonly rest: Tally;
}

/** A row, by the object actor that lists it and its name there. */
export interface RowAddress {
  readonly owner: string;
  readonly name: string;
}

export interface RuleCount {
  readonly key: string;
  /** Those that it has touched. Exact, whatever was recorded. */
  readonly requests: number;
}

/** What has become of a connection's rules, and of its wish for bodies, in one process. */
export interface RuleReport {
  /** A sentence on why they have no effect. Absent if they have. */
  readonly problem?: string;
  /** Whether the process has yet to load HttpClient. They then apply from its first request. */
  readonly waiting?: boolean;
  /** For each rule that is on, in order. */
  readonly counts: readonly RuleCount[];
}

export interface ScriptAssembly {
  readonly name: string;
  /** Absent for one that was not loaded from a file of its own. */
  readonly path?: string;
  /** Its module version id. Absent for one that is not loaded. */
  readonly mvid?: string;
  readonly isFramework?: boolean;
  /** Whether it seems to be the app's own code. */
  readonly isOwn?: boolean;
}

export interface ScriptResult {
  /** The value, or the exception. Absent where the code has no value, or was refused. */
  readonly value?: Grip;
  readonly threw?: boolean;
  /** Absent unless the guard has stopped it. */
  readonly refused?: Refused;
  /** The path of what the code gave to inspect(). Absent if it did not call that. */
  readonly reveal?: string;
}

export interface ScriptScope {
  readonly stamp: string;
  /** One of each name: all that are loaded, and all that the app could load by name. */
  readonly assemblies?: readonly ScriptAssembly[];
  /** Exposed objects and bound values. */
  readonly variables: readonly ScriptVariable[];
}

export interface ScriptVariable {
  readonly name: string;
  /** The value's real type as C# source, or the nearest one that can be written. */
  readonly type: string;
  /** Whether it is a held thread's. It then hides one that the console has declared. */
  readonly held?: boolean;
}

/** A change to one list of what the user has asked for. */
export interface SessionChange {
  readonly verb: SessionVerb;
  readonly list: SessionList;
  readonly items?: readonly SessionItem[];
}

export interface SessionItem {
  readonly key: string;
  readonly value?: string;
  readonly probe?: Probe;
  readonly rule?: NetworkRule;
}

export interface SourceEntry {
  readonly id: SourceId;
  /** A file's name, or a type's. */
  readonly name: string;
  /** A file's folder below the one that all the module's files share, with "/" between its parts; or a type's namespace. */
  readonly folder: string;
  readonly assembly: string;
  readonly origin: SourceOrigin;
}

/** A text that can be shown: an authored file, or a type's decompiled code. */
export interface SourceId {
  readonly module: string;
  /** The token of a document in the module's PDB, or of a type. A nested type's text is that of the outermost type around it. */
  readonly token: number;
}

/** A place in a file that someone wrote. Lines and columns count from 1. */
export interface SourceLocation {
  /** The path that the compiler recorded. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Lines and columns count from 1. */
export interface SourcePlace {
  readonly source: SourceId;
  /** Absent for the text as a whole. */
  readonly line?: number;
  readonly column?: number;
  /** A sentence on why this is not the authored file. */
  readonly note?: string;
}

export interface SourceText {
  readonly entry: SourceEntry;
  /** Lines end in a line feed alone. */
  readonly text: string;
  /** Where it was read from: the file, the path that the PDB has for an embedded one, or the assembly. */
  readonly path?: string;
}

/** Its own ids are the record's, and its stack is where it began. */
export interface SpanEntry {
  readonly name: string;
  /** The ActivitySource's name. Empty for an Activity that was made with "new". */
  readonly source: string;
  readonly sourceVersion?: string;
  readonly kind: SpanKind;
  /** Absent for a trace's root. */
  readonly parentId?: string;
  /** Microseconds; so far, if it is pending. */
  readonly duration: number;
  /** Whether it is still under way. Only a span that takes a while is sent as pending first. */
  readonly pending?: boolean;
  readonly status?: SpanStatus;
  readonly statusText?: string;
  /** Whether the app's own tracing, or its caller's, has marked it or the span around it as recorded. */
  readonly sampled?: boolean;
  /** The trace id that the app knows it by. Absent where that is the record's, or the app knows of no such span. */
  readonly appTraceId?: string;
  readonly attributes?: readonly SpanTag[];
  readonly events?: readonly SpanEvent[];
  readonly links?: readonly SpanLink[];
  /** Attributes, items, events and links past the limits. */
  readonly omitted?: number;
}

export interface SpanEvent {
  readonly name: string;
  /** Microseconds since 1970, UTC. */
  readonly time: number;
  readonly attributes?: readonly SpanTag[];
}

export interface SpanLink {
  readonly traceId: string;
  readonly spanId: string;
  readonly attributes?: readonly SpanTag[];
}

/** An attribute. It has a text or items, or neither for null. An object of the app's stands as its preview. */
export interface SpanTag {
  readonly name: string;
  /** Of the value, or of each item. */
  readonly type: AttributeType;
  /** In the invariant culture; a flag is "true" or "false". */
  readonly text?: string;
  readonly items?: readonly string[];
}

/** Code as a user has typed it. */
export interface Submission {
  readonly code: string;
  /** Whether it runs under the guard. */
  readonly safe?: boolean;
  /** Whether it is only a look, as for a preview: it runs under the guard, and leaves no variable. */
  readonly peeks?: boolean;
  /** JSON, which the code has as "args". Absent for null. */
  readonly arguments?: string;
  /** Absent for the default time-out. */
  readonly milliseconds?: number;
  /** The row that gets the value of the code, which must then be an expression. */
  readonly assignTo?: RowAddress;
}

export interface Tally {
  readonly count: number;
  readonly bytes: number;
}

export interface TargetInfo {
  readonly actor: string;
  readonly pid: number;
  readonly name: string;
  /** Such as ".NET 10.0.1". */
  readonly runtime: string;
  /** From the agent's greeting. */
  readonly capabilities: readonly string[];
  /** Whether the agent refuses, on this connection, to run the app's code. */
  readonly readOnly?: boolean;
  /** The id of its resources actor. Absent without the capability "resources". */
  readonly resources?: string;
  /** The id of its code actor. Absent without the capability "resources". */
  readonly code?: string;
  /** The file, where the target is a dump. Its pid is then the one that the process had. Absent for a live process. */
  readonly dump?: string;
}

/** Async stacks with the same frames, which wait for the same kind of thing. */
export interface TaskGroup {
  /** The same in every snapshot of the process. */
  readonly key: string;
  readonly count: number;
  /** Since the connection's last snapshot. Absent for none, and in the first. */
  readonly change?: number;
  /** How many of the stacks can be opened, counting from 0. */
  readonly samples: number;
  readonly wait: AwaitKind;
  /** The rest of a sentence about the stacks, such as "waiting for a semaphore". */
  readonly state: string;
  /** How many different objects they wait for. */
  readonly awaited: number;
  /** Innermost first. Each is awaited by the next. */
  readonly frames: readonly AsyncFrame[];
  /** How many outer frames were cut off. Absent for none. */
  readonly omitted?: number;
  /** Where the outermost task of the first stack was scheduled, if it is tagged or linked. */
  readonly origin?: CallChain;
  /** A sentence on the frames that the runtime hides. Absent where it hides none. */
  readonly incomplete?: string;
}

export interface TaskSnapshot {
  /** How many async methods have started and not finished. */
  readonly methods: number;
  /** Cycles first, then those with the app's own code, and within each the largest. The code actor lists their modules. */
  readonly groups: readonly TaskGroup[];
  /** How many groups were left out. Absent for none. */
  readonly omitted?: number;
  readonly warnings: readonly TaskWarning[];
  /** A sentence on why tasks may be missing. Absent where the whole heap was seen. */
  readonly incomplete?: string;
  /** How many objects were looked at. */
  readonly objects: number;
  /** For how long the app was stopped. */
  readonly pauseMilliseconds: number;
}

export interface TaskWarning {
  readonly kind: TaskWarningKind;
  readonly message: string;
  /** The keys of the groups that it is about. */
  readonly groups: readonly string[];
  /** For a blocked thread, its stack. */
  readonly stack?: CallChain;
}

export interface ThemeColor {
  /** Such as "accent". */
  readonly token: string;
  readonly value: string;
}

/** Threads that do the same, with the same stack. */
export interface ThreadGroup {
  readonly state: ThreadActivity;
  /** Whether its threads are part of a deadlock. Those that only wait behind one are not. */
  readonly deadlocked?: boolean;
  /** Waiting threads may differ in the core library's frames. This is then the longest of their stacks. */
  readonly stack: CallChain;
  /** By id. */
  readonly threads: readonly ThreadInfo[];
}

export interface ThreadInfo {
  /** The managed id, which records have too. */
  readonly id: number;
  /** The operating system's id. */
  readonly systemId: number;
  /** Absent for a thread without one. */
  readonly name?: string;
  readonly main?: boolean;
  readonly pool?: boolean;
  readonly background?: boolean;
  /** Absent unless it is blocked or waiting. */
  readonly wait?: ThreadWait;
  /** In a dump, the exception that it was throwing or handling: after a crash, the cause. Absent for none, and in a live process. */
  readonly exception?: Grip;
}

/** A process's managed threads at one moment, without the agent's own. */
export interface ThreadReport {
  /** Deadlocked ones first, then by state, then the larger first. */
  readonly groups: readonly ThreadGroup[];
  readonly deadlocks: readonly Deadlock[];
  /** How many threads were past the limit. Absent for none. */
  readonly omitted?: number;
  /** For how long the app was stopped, in all, in microseconds. 0 for a dump. */
  readonly pause: number;
  /** A sentence on what the report lacks. Absent for none. */
  readonly note?: string;
}

export interface ThreadWait {
  readonly kind: WaitKind;
  /** What it waits on. Absent where that cannot be found. */
  readonly object?: Grip;
  /** Counts from 1, and is the same for the same object throughout a report. Absent with the object. */
  readonly objectNumber?: number;
  /** The ids of the threads that it waits for: those that hold the lock, run the task, or are joined. Empty where there are none, or none is known. */
  readonly owners: readonly number[];
  /** Whether the lock is held by a thread that has ended, so that it will never be free. */
  readonly abandoned?: boolean;
  /** In milliseconds, from the start of the wait. Absent for none, and where the runtime does not tell. */
  readonly timeout?: number;
}

export interface Thrown {
  /** With its namespace, as C# writes it. */
  readonly type: string;
  readonly message: string;
  /** Absent for an exception that was never thrown. */
  readonly stack?: number;
}

export interface TypeTally {
  /** As C# writes it, with namespaces. */
  readonly name: string;
  /** The simple name of its assembly; for an array, of its element's. */
  readonly assembly: string;
  readonly owner: CodeOwner;
  readonly count: number;
  /** The objects' own sizes, without what they refer to. */
  readonly bytes: number;
  /** Generations 0, 1 and 2, then the large, the pinned and the frozen objects. Absent where the runtime does not tell. */
  readonly generations?: readonly Tally[];
}

export interface WhyReport {
  /** The types that were asked about and had instances. */
  readonly types: readonly string[];
  /** How many instances the app's roots lead to. */
  readonly alive: number;
  /** How many no root leads to. */
  readonly garbage: number;
  /** How many only Inspector holds. They go when it lets go. */
  readonly own: number;
  /** Each live instance is in the group of its shortest path. The most retained bytes first. */
  readonly groups: readonly PathGroup[];
  /** How many more groups there are. Absent for none. */
  readonly omitted?: number;
}

/** Every request, by kind of actor. */
export interface Requests {
  /** What a process knows of its own code. It goes with its connection. */
  code: {
    /** The modules that are loaded now, the app's own first. */
    listModules: { args: Record<string, never>; result: readonly ModuleInfo[] };
    /** A loaded module's metadata, for one whose file the tool cannot read. Fails with "notFound" for one that is emitted at run time. */
    metadata: { args: { module: string }; result: undefined; bulk: true };
    /** The extensions in the assemblies that are loaded now. Needs the capability "pages". */
    listExtensions: { args: Record<string, never>; result: readonly EmbeddedExtension[] };
    /** An extension's files, one after another in the order of its list. */
    readExtension: { args: { module: string; folder: string }; result: undefined; bulk: true };
    /** The file that a module was loaded from, or with "symbols" the PDB beside it, for a tool that cannot see the target's disk. It may have changed since. Fails with "notFound" where there is none. An older agent does not know this request. */
    readFile: { args: { module: string; symbols?: boolean }; result: undefined; bulk: true };
    /** Where the type of a value is defined, given by its actor, by a path, or by a step from an actor. For a type's statics or a Type it is that type; an array goes by its elements, and a proxy by what it stands for. With "method", a delegate gives its method in place of its type. */
    locate: { args: { actor?: string; path?: string; method?: boolean }; result: LocatedCode };
  };
  /** The compiler, in the viewer's host. It keeps one script session for each target, which requests name by its actor id. */
  console: {
    /** Cancelling it stops the code. */
    evaluate: { args: { target: string; submission: Submission; pool: string }; result: Evaluated };
    /** What could be typed at a position, counted in UTF-16 code units. */
    complete: { args: { target: string; code: string; position: number }; result: Completions };
    /** As the method of that name in the agent's scripts actor. */
    bind: { args: { target: string; name?: string; actor?: string; path?: string }; result: string };
  };
  /** Sends a page's spans to an OTLP collector. Lives in the viewer's host, with the id "exports", and ends with the page. */
  exports: {
    /** Takes the place of an earlier start, and gives the endpoint. What is absent comes from the host's OTEL_ variables. Nothing is sent yet. */
    start: { args: { url?: string; protocol?: string }; result: string };
    /** Replies once the collector has answered, with the sums since the start. */
    send: { args: { name: string; pid: number; spans: readonly Resource[] }; result: ExportStatus };
    stop: { args: Record<string, never>; result: undefined };
  };
  /** What the app's libraries have registered through Inspector.Api, for one connection. */
  extensions: {
    /** By name. It runs none of their code. From the first call on, "changed" follows each change. */
    list: { args: Record<string, never>; result: readonly ExtensionInfo[] };
    /** Starts the extension's "messages", with its backlog first. They may come before the reply. The connection listens until each open has had its close. Fails with "notFound" while the app has no such extension. */
    openChannel: { args: { extension: string }; result: undefined };
    closeChannel: { args: { extension: string }; result: undefined };
    /** Runs the app's code: hands JSON texts to the extension's handlers, in order, over an open channel. It answers once they have returned, with "threw" if one did. Requests overtake each other, so wait for that before sending more. */
    send: { args: { extension: string; messages: readonly string[] }; result: undefined };
    /** The id of a new panel actor. The connection listens to the extension until that is closed. */
    openPanel: { args: { extension: string; panel: string }; result: string };
  };
  /** A target's heap. In a live process each of the first three requests stops the app, and "collect" has it run a full collection first, which a read-only connection refuses. A dump ignores "collect". */
  heap: {
    /** Fails with "unsupported" where this process cannot walk its heap; a dump of it still can be read. */
    census: { args: { collect?: boolean }; result: Census };
    /** The objects of the types that the name fits, and of those that derive from them or implement them. Up to "take" of them are kept in the pool. "where" is a C# condition over "it" and its members, run under the guard. */
    find: { args: { type: string; pool: string; take: number; where?: string; collect?: boolean }; result: Instances };
    /** Sends every object, reference and root, as the stream that GraphRecord describes. "subject" is an object actor, whose address the stream then has. The three requests below are about the connection's last graph. Fails with "unsupported" as "census" does. */
    graph: { args: { collect?: boolean; subject?: string }; result: GraphLegend; bulk: true };
    /** The indexes in the legend of the types that "find" would take. Fails with "notFound" where there are none. */
    match: { args: { type: string }; result: readonly number[] };
    /** One name for each place, in order. */
    name: { args: { places: readonly HeapPlace[] }; result: readonly PlaceName[] };
    /** The object at the end of a path, whose first place is a root. A dump goes by the address. A live process never does: it reads the places again, and fails with "notFound" where one has changed its type, or the root is not a static field. */
    follow: { args: { path: readonly HeapPlace[]; type: number; address: number; pool: string }; result: Member };
  };
  /** The entries of a live collection, by position. */
  iterator: {
    /** Up to 250 entries as they are now. A count of 0 asks only for the total. */
    slice: { args: { start: number; count: number; pool: string }; result: Page };
  };
  /** Text of over 10,000 characters. Positions count UTF-16 code units. */
  longString: {
    /** Up to 1,000,000 characters; fewer where the text ends first. */
    slice: { args: { start: number; count: number }; result: string };
    /** Sends all of the text, as UTF-16LE. */
    read: { args: Record<string, never>; result: undefined; bulk: true };
  };
  /** A handle on a live object, a struct in its place, a type's statics, or a group of roots. */
  object: {
    /** What the value holds now. Raw gives its plain fields, under their real names, and runs nothing, not even under the guard. */
    list: { args: { pool: string; raw?: boolean }; result: Listing };
    /** The row that the listing has under this name, with its getter run under the guard for as long as the budget allows. */
    compute: { args: { name: string; pool: string }; result: Member };
    /** The value's grip with all its displays, and this actor for its handle. */
    describe: { args: Record<string, never>; result: Grip };
    /** Runs the app's code: the getter or the lazy sequence that the listing has under this name. */
    runGetter: { args: { name: string; pool: string }; result: GetterResult };
    /** Runs the app's code: the type's static constructor, if it has not run yet. */
    initialize: { args: Record<string, never>; result: undefined };
    /** Sends the value and what it holds as UTF-8 JSON, with every cut-off marked in place. */
    toJson: { args: Record<string, never>; result: undefined; bulk: true };
  };
  /** The extensions that have a manifest, and the user's leave for them. Lives in the viewer's host, with the id "pageExtensions". */
  pageExtensions: {
    /** Those in the user's folders, then those in the assemblies that the target has loaded so far. */
    list: { args: { target: string }; result: FoundExtensions };
    /** The digest is the one that the user was shown. Enabling fails if the files have changed since. */
    setEnabled: { args: { target: string; key: string; digest: string; enabled: boolean }; result: undefined };
    /** Lists this folder from now on, in later launches too. It enables nothing. */
    addFolder: { args: { folder: string }; result: undefined };
    /** Forgets the folder, and the leave for it. */
    removeFolder: { args: { folder: string }; result: undefined };
  };
  /** A library's tree or table, while a client has it open. Its callbacks run for real, or under the guard on a read-only connection. Requests fail with "notFound" once the library has removed it. */
  panel: {
    /** Runs the app's code: the rows as they are now. The actor keeps the objects of its last two readings, and no others. */
    read: { args: { query: PanelQuery }; result: PanelReading };
    /** Runs the app's code: the row's object under the name "this", then its cells and its details, all with handles. */
    details: { args: { row: string; pool: string }; result: readonly PanelFact[] };
    /** Changes the app: runs an action on that row, or without one on the panel. A task is waited for. */
    run: { args: { action: string; pool: string; row?: string }; result: ActionResult };
    close: { args: Record<string, never>; result: undefined };
  };
  /** Owns the handles of the requests that name it. Within a pool, one object has one actor id. */
  pool: {
    /** Destroys the pool, its handles and the pools below it. */
    release: { args: Record<string, never>; result: undefined };
    /** Releases every handle in the pool but these. Pools below it stay. */
    keep: { args: { actors: readonly string[] }; result: undefined };
  };
  /** What the page keeps for its user from one launch to the next. Lives in the viewer's host, with the id "preferences". */
  preferences: {
    /** The text last written under this name; empty if none was. */
    read: { args: { name: string }; result: string };
    /** Replaces the text, whole or not at all. A name has up to 64 lower-case letters, digits, dots and hyphens. */
    write: { args: { name: string; text: string }; result: undefined };
  };
  /** What has become of a connection's probes in one process. Probes are set as session data, and their hits come as records of the kind "hit". */
  probes: {
    /** Cheap enough to ask every second. A probe is armed by the time that "updateSession" has answered. */
    report: { args: Record<string, never>; result: ProbeReport };
    /** Patterns of loaded methods that fit the text, the app's own first. */
    suggest: { args: { text: string }; result: readonly string[] };
    /** A group of a held thread's variables. The connection's console then has them under their names, and "this" as $this, until the hold ends. */
    enter: { args: { hold: number; pool: string }; result: Member };
    /** Without an id, every thread that this connection holds. */
    resume: { args: { hold?: number }; result: undefined };
  };
  /** The machine's .NET processes. Lives in the viewer's host, with the id "processes". */
  processes: {
    /** Touches none of them. */
    list: { args: Record<string, never>; result: readonly ProcessInfo[] };
    /** Loads the agent if need be. A new target is also announced by the watcher, before this reply. */
    attach: { args: { pid: number }; result: TargetInfo };
    /** Lets go of a target. Its agent stays, for other clients. */
    disconnect: { args: { pid: number }; result: undefined };
  };
  /** Another machine's .NET processes. Lives in "inspector relay", with the id "relay", on channel 0 of its standard streams. Every other channel is a connection to an agent. */
  relay: {
    list: { args: Record<string, never>; result: readonly ProcessInfo[] };
    /** The pid that a number or a name means there. */
    resolve: { args: { target: string }; result: number };
    /** Joins a channel, which the client has numbered, to the process's agent. False where there is none and "load" is not set. */
    open: { args: { pid: number; channel: number; load?: boolean }; result: boolean };
    isRunning: { args: { pid: number }; result: boolean };
  };
  /** One target's records, for one connection. What it sends is chosen by the watcher's session data. */
  resources: {
    acknowledge: { args: Record<string, never>; result: undefined };
    /** Sends all that is queued before its reply, whether earlier batches have been answered or not. */
    flush: { args: Record<string, never>; result: undefined };
    /** A record's value at this index, as it is now and with a handle. Fails with "notFound" once it is no longer kept. */
    openResource: { args: { resource: number; index: number; pool: string }; result: Member };
    /** The log categories that the process has used so far. */
    listLogCategories: { args: Record<string, never>; result: readonly string[] };
    listEventSources: { args: Record<string, never>; result: readonly EventSourceInfo[] };
    /** The names of the meters that exist now. */
    listMeters: { args: Record<string, never>; result: readonly string[] };
    /** The names of the C# events of an object or of a type's statics, given by its actor, by a path, or by a step from an actor. */
    listEvents: { args: { actor?: string; path?: string }; result: readonly string[] };
    /** Changes the app: adds a handler to that C# event, until "stopListening" or the end of the connection. Its records come while events are watched. */
    listen: { args: { name: string; actor?: string; path?: string }; result: Listening };
    stopListening: { args: { listening: number }; result: undefined };
    /** Runs the app's code: raises a recorded C# event again, with the same arguments. */
    replay: { args: { resource: number }; result: undefined };
    /** Needs the capability "rules". They are in force, or refused, by the time that "updateSession" has answered. */
    reportRules: { args: Record<string, never>; result: RuleReport };
  };
  /** Works out what keeps objects alive, from a target's graph. Lives in the viewer's host, with the id "retention", and keeps the last graph of each target. Nodes are numbers that hold for that graph only. */
  retention: {
    /** Takes a new graph, which stops the app. Where only a dump can give one, this fails with "unsupported" and says what that would cost, unless "mayDump" is set. The subject is an object actor, or the value at a path. Through a dump only the path serves. */
    take: { args: { target: string; collect?: boolean; subject?: string; mayDump?: boolean; path?: string }; result: GraphSummary };
    /** The paths to the instances of a type, or to one node. With neither, to the graph's subject. */
    why: { args: { target: string; type?: string; node?: number }; result: WhyReport };
    /** The objects that this node alone keeps alive, the largest first. Without a node, those that no single object keeps alive. */
    retained: { args: { target: string; node?: number }; result: Retainers };
    /** The node as a value, in a pool of the target's. See the heap's "follow". */
    open: { args: { target: string; node: number; pool: string }; result: Member };
    /** Drops the target's graph. */
    forget: { args: { target: string }; result: undefined };
  };
  /** Where a connection starts. Its id is always "root". */
  root: {
    /** The id of this connection's one watcher. Ids below it start with the prefix. Once read-only, the connection refuses whatever could change the app. */
    getWatcher: { args: { prefix?: string; readOnly?: boolean }; result: string };
    /** Has an agent end every connection and close its endpoint. */
    detach: { args: Record<string, never>; result: undefined };
  };
  /** Reads and writes files of network rules, as the command line does. Lives in the viewer's host, with the id "ruleFiles". */
  ruleFiles: {
    /** A failure names the file and the line. */
    read: { args: { name: string; content: Uint8Array }; result: readonly NetworkRule[] };
    write: { args: { rules: readonly NetworkRule[] }; result: string };
  };
  /** The agent's half of a console: it describes the process to a compiler, and runs what that has made. It goes with its connection. */
  scripts: {
    /** What code can name. The assemblies are left out if the stamp is that of the last answer, and still holds. */
    describe: { args: { stamp?: string }; result: ScriptScope };
    /** Sends the metadata of an assembly that was described, for one whose file the tool lacks or that has changed. An older agent sends only those that are loaded. */
    metadata: { args: { name: string }; result: undefined; bulk: true };
    /** Gives a name to the value behind an object or long string actor, or at a path, which starts from the actor if both are given, and holds it. Returns the name, which is made up if none is given. */
    bind: { args: { name?: string; actor?: string; path?: string }; result: string };
    /** The C# type of what can be assigned to a row. */
    typeOf: { args: { row: RowAddress }; result: string };
    /** Fails with "timedOut" or "cancelled" where the code was stopped or left behind. */
    run: { args: { script: CompiledScript; pool: string; milliseconds: number }; result: ScriptResult };
    /** Stops the script of this name, now or as soon as it runs. Unlike a cancellation, this leaves "run" to say how that went. */
    stop: { args: { name: string }; result: undefined };
  };
  /** Symbols and sources of every module that the viewer has met, also after its process has gone. Lives in the viewer's host, with the id "sources". */
  sources: {
    /** One frame for each location, in order. */
    map: { args: { locations: readonly CodeLocation[] }; result: readonly Frame[] };
    /** The app's own first. For a target that has gone, those that it was last known to have. */
    listModules: { args: { target: string }; result: readonly ModuleInfo[] };
    listSources: { args: { module: string }; result: ModuleContents };
    /** The target's files and types whose names fit the text, best first. Without a text, the app's own; only then is the target asked for new modules. */
    find: { args: { target: string; text: string }; result: readonly SourceEntry[] };
    /** Fails with "notFound", and the cause, for a file that is missing or has changed since it was compiled. */
    read: { args: { source: SourceId }; result: SourceText };
    /** In the authored file if that can be shown and "decompiled" is not asked for, and else in decompiled code. */
    locate: { args: { location: CodeLocation; decompiled?: boolean }; result: SourcePlace };
    /** The first statement that starts on this line or, failing that, after it. */
    codeAt: { args: { source: SourceId; line: number }; result: CodeLocation };
    /** As the code actor's "locate". The module is then known here too. */
    locateValue: { args: { target: string; actor?: string; path?: string; method?: boolean }; result: CodeLocation };
    /** A PDB, or a folder of them, on the tool's machine. Gives the names of the modules that match, and fails if none does. */
    addSymbols: { args: { path: string }; result: readonly string[] };
    /** As "addSymbols", for a file that comes in pieces, in order. The result is empty until the last. */
    uploadSymbols: { args: { name: string; offset: number; total: number; bytes: Uint8Array }; result: readonly string[] };
  };
  /** One process. */
  target: {
    /** Makes a pool and returns its id. With a parent, it goes when that pool goes. */
    createPool: { args: { parent?: string }; result: string };
    /** The value at a path, with the path in full. The empty path gives the group of all roots. Getters on the way run under the guard, or else, if asked, for real. */
    resolve: { args: { path: string; pool: string; runGetters?: boolean }; result: Member };
    /** A group of the exposed objects, services, types and static members whose names contain every word of the text. */
    search: { args: { text: string; pool: string }; result: Member };
    /** Holds for this connection. A read-only one cannot run formatters unguarded. */
    setFormatters: { args: { mode: FormatterMode }; result: undefined };
    /** The id of the connection's scripts actor. */
    getScripts: { args: Record<string, never>; result: string };
    /** Stops the app for a moment to read its threads. The objects that they wait on go in the pool. Needs the capability "threads". */
    threads: { args: { pool: string }; result: ThreadReport };
    /** The id of the connection's tasks actor. Needs the capability "tasks". */
    getTasks: { args: Record<string, never>; result: string };
    /** The id of the connection's probes actor. Needs the capability "probes". */
    getProbes: { args: Record<string, never>; result: string };
    /** The id of the connection's heap actor. Needs the capability "heap". */
    getHeap: { args: Record<string, never>; result: string };
    /** The id of the connection's extensions actor. Needs the capability "extensions". */
    getExtensions: { args: Record<string, never>; result: string };
    status: { args: Record<string, never>; result: AgentStatus };
    /** Answers the greeting's wish for the profiler library: it is attached, or this is why not. */
    profilerAttached: { args: { problem?: string }; result: undefined };
  };
  /** The async methods of a process that have not finished. It keeps none of them alive. */
  tasks: {
    /** Pauses the app for one walk over its heap. It replaces the connection's last snapshot, and is compared with those before. */
    snapshot: { args: Record<string, never>; result: TaskSnapshot };
    /** What one stack of a group waits for. Fails with "notFound" where that has finished and was collected. */
    awaited: { args: { group: string; sample: number; pool: string }; result: Member };
    /** A group of the parameters and locals of one frame, by its index. "outOfScope" is that of the mapped frame, and those are left out. Fails with "notFound" where the method has gone on since the snapshot. */
    locals: { args: { group: string; sample: number; frame: number; pool: string; outOfScope?: readonly number[] }; result: Member };
  };
  /** Knows a connection's targets: an agent's one process, or all that a viewer is attached to. */
  watcher: {
    /** The targets so far. Later ones come as events. */
    watchTargets: { args: Record<string, never>; result: readonly TargetInfo[] };
    /** Changes the session data, for the targets so far and for later ones, which get it before they are resumed. By the reply, it is in force. */
    updateSession: { args: { changes: readonly SessionChange[] }; result: undefined };
    /** Says that the client is set up, so targets that hold Main for it may go on, now and as they appear. */
    resume: { args: Record<string, never>; result: undefined };
  };
}

/** Every event, by kind of actor. */
export interface Events {
  /** What the app's libraries have registered through Inspector.Api, for one connection. */
  extensions: {
    /** The whole list again. */
    changed: { extensions: readonly ExtensionInfo[] };
    /** Texts that the app has sent as JSON, in order and unchecked. "dropped" counts those that were lost since the last batch. */
    messages: { extension: string; messages: readonly string[]; dropped: number };
  };
  /** A target's heap. In a live process each of the first three requests stops the app, and "collect" has it run a full collection first, which a read-only connection refuses. A dump ignores "collect". */
  heap: {
    progress: { progress: HeapProgress };
  };
  /** What has become of a connection's probes in one process. Probes are set as session data, and their hits come as records of the kind "hit". */
  probes: {
    /** A thread has been held, or goes on. */
    holds: { holds: readonly HeldThread[] };
    /** The totals of a process that is exiting. One that is killed sends none. */
    final: { report: ProbeReport };
  };
  /** One target's records, for one connection. What it sends is chosen by the watcher's session data. */
  resources: {
    /** Answer each with "acknowledge". No more come while two are unanswered, and what does not fit the queue meanwhile is dropped and counted. */
    batch: { batch: ResourceBatch };
    /** Each module comes once, before the first batch that has a location in it. */
    modules: { modules: readonly ModuleInfo[] };
  };
  /** Works out what keeps objects alive, from a target's graph. Lives in the viewer's host, with the id "retention", and keeps the last graph of each target. Nodes are numbers that hold for that graph only. */
  retention: {
    /** Of "take", and of "why" for a type. */
    progress: { target: string; progress: HeapProgress };
  };
  /** Where a connection starts. Its id is always "root". */
  root: {
    /** The server is about to end this connection. */
    closing: { reason: EndReason };
  };
  /** Symbols and sources of every module that the viewer has met, also after its process has gone. Lives in the viewer's host, with the id "sources". */
  sources: {
    /** Symbols were added for these, so their frames now have lines. */
    changed: { assemblies: readonly string[] };
  };
  /** One process. */
  target: {
    /** A sentence about the app's own display code, such as a formatter that threw. Each comes once per connection. */
    warning: { message: string };
    /** The process is ending. The text goes on from "exited", as in "with exit code 3". A process that is killed, or fails fast, says nothing. */
    exiting: { how: string };
  };
  /** Knows a connection's targets: an agent's one process, or all that a viewer is attached to. */
  watcher: {
    targetAvailable: { target: TargetInfo };
    /** The target with this actor id is gone, and so are all its actors. */
    targetDestroyed: { target: string; reason: EndReason };
    /** From the viewer's host: the target has stopped answering. The text goes on from its name, and is absent once it answers again. */
    targetSilent: { target: string; how?: string };
  };
}

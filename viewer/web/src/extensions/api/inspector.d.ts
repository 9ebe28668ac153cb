/** The API of an extension's page, which has it as the global "inspector" before its own scripts run. */
declare namespace Inspector {
  type Permission = "selection" | "evaluate" | "execute" | "resources" | "messages";

  /** Ends the listening. */
  type Stop = () => void;

  interface Api {
    /** The process that this page belongs to. Each process has a page of its own. */
    readonly target: Promise<Target>;

    /**
     * Evaluates C# under the guard, which refuses side effects, and gives the value as JSON. The code has the selected
     * object as $0 and the second argument as "args". Needs "evaluate". Rejects with a Failure.
     */
    evaluate<T = unknown>(code: string, args?: unknown): Promise<T>;
    /** The same, but for real: it can change the app. Needs "execute", and a viewer that is not read-only. */
    execute<T = unknown>(code: string, args?: unknown): Promise<T>;

    /** The row that is selected in the Objects panel, now and at each change. Needs "selection". */
    onSelection(listener: (selection: Selection | undefined) => void): Stop;
    /** Whether the page is in view, now and at each change. A hidden page should ask the app for nothing. */
    onShown(listener: (shown: boolean) => void): Stop;
    /** The theme, now and at each change. The page also has each colour as a CSS variable, such as --accent. */
    onTheme(listener: (theme: Theme) => void): Stop;
    /** The process has gone. Requests fail from here on. */
    onEnded(listener: () => void): Stop;

    /**
     * Records in batches. A kind's first listener starts with the latest that the viewer has. "dropped" counts those
     * that were lost since the last batch. Needs "resources".
     */
    watch<K extends keyof Records>(kind: K, listener: (records: Records[K][], dropped: number) => void): Stop;

    /** Sends JSON to the C# half, in order and in batches. Resolves once that has handled it. Needs "messages". */
    send(message: unknown): Promise<void>;
    /** Batches from the C# half. A message that is no JSON comes as its text. Needs "messages". */
    onMessages<T = unknown>(listener: (messages: T[], dropped: number) => void): Stop;

    /** A URL for one of the extension's files, by its path from this page. Markup and style sheets need none. */
    url(path: string): string;

    /** What a sidebar's pane shows. Its page goes on running while it shows something else. */
    readonly sidebar: {
      showObject(json: unknown): Promise<void>;
      /** The live value of guarded C#. Needs "evaluate". */
      showExpression(code: string): Promise<void>;
      showPage(): Promise<void>;
    };
  }

  interface Target {
    readonly pid: number;
    readonly name: string;
    readonly runtime: string;
    readonly readOnly: boolean;
  }

  interface Failure extends Error {
    /** Such as "permission", "invalid" (it does not compile), "refused", "threw", "timedOut", "limit" or "unreachable". */
    readonly code: string;
  }

  interface Selection {
    readonly name: string;
    /** Empty where the row has none. */
    readonly path: string;
    /** As the Objects panel writes it. Absent for null. */
    readonly type?: string;
    readonly preview: string;
  }

  interface Theme {
    readonly dark: boolean;
    /** CSS colours by token, such as "accent". */
    readonly colors: Readonly<Record<string, string>>;
  }

  /** The main fields. A record has all those of the viewer's exported lists, apart from stacks. Credentials are masked. */
  interface Records {
    log: Recorded & { log: { level: string; message: string; category?: string; template?: string } };
    exception: Recorded & { errors: { type: string; message: string }[] };
    event: Recorded & { event: { source: string; name: string } };
    /** One that takes a while comes twice under one id, first as pending. */
    request: Recorded & {
      request: { direction: string; method: string; url: string; status?: number; duration: number; pending?: boolean };
    };
    metric: Recorded & { metric: { meter: string; name: string; value?: number; unit?: string } };
    span: Recorded & { span: { source: string; name: string; duration: number; pending?: boolean } };
  }

  interface Recorded {
    id: number;
    /** Microseconds since 1970. Durations are in microseconds too. */
    time: number;
    thread?: number;
    traceId?: string;
    spanId?: string;
  }
}

declare const inspector: Inspector.Api;

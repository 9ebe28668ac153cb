/** What a frame posts to the viewer's window, with the port that carries all else. */
export const hello = "inspector.hello";

/** Past these a page is refused or stopped. docs/extensions.md lists them. */
export const pageLimits = {
  postsPerSecond: 1_000,
  openRequests: 64,
  textChars: 256 * 1024,
  waitingMessages: 10_000,
  unreadBatches: 100,
  earlierRecords: 1_000,
};

/** Its argument is always a text, so that its size is known before it is looked at. */
export interface PageRequest {
  readonly id: number;
  readonly method: string;
  readonly text: string;
}

export type FromPage = PageRequest | { readonly note: "pong" | "read" } | { readonly note: "fault"; text: string };

export interface PageStates {
  target: Inspector.Target;
  shown: boolean;
  theme: Inspector.Theme;
  selection: Inspector.Selection | undefined;
  ended: true;
}

export type ToPage =
  | { readonly type: "reply"; readonly id: number; readonly json?: string }
  | { readonly type: "failure"; readonly id: number; readonly code: string; readonly message: string }
  | { readonly type: "state"; readonly name: keyof PageStates; readonly value: unknown }
  | { readonly type: "batch"; readonly stream: string; readonly items: readonly unknown[]; readonly dropped: number }
  | { readonly type: "ping" };

/** The stream of the C# half's messages. The others are named after kinds of record. */
export const messagesStream = "messages";

export class PageFailure extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

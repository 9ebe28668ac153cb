import { messageOf } from "../protocol/request-error";
import { counted } from "../values/text";
import type { Platform } from "./platform";

/** A sentence for a panel's status bar. */
export interface Notice {
  readonly text: string;
  readonly isError?: boolean;
}

export function failureNotice(error: unknown, preface = ""): Notice {
  return { text: `${preface} ${messageOf(error)}`.trim(), isError: true };
}

/** Copies, and says how that went. "What" goes on from "Copied". */
export async function copyText(platform: Platform, what: string, source: string | Promise<string>): Promise<Notice> {
  try {
    const text = await source;
    await platform.copy(text);
    return { text: `Copied ${what} (${counted(text.length, "character")}).` };
  } catch (error) {
    return failureNotice(error, `Could not copy ${what}.`);
  }
}

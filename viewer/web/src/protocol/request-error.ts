import type { ErrorCode } from "./specs.generated";

/** A request's failure. Its message is written for people. */
export class RequestError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is RequestError {
  return error instanceof RequestError && codes.includes(error.code);
}

import type { ExportCommands } from "../commands/export-commands";
import { messageOf } from "../protocol/request-error";
import type { ExportStatus } from "../protocol/specs.generated";
import type { ListRow } from "./list-row";
import { listLimits } from "./record-list";
import type { Recording } from "./recording";

const lingerMs = 250;
const mostSpans = 500;
// At three bytes each, and with one span of the largest size more, they fit a request.
const mostChars = 150_000;

export interface Sending {
  readonly recording: Recording;
  readonly endpoint: string;
  readonly queue: ListRow[];
  /** The host's sums. */
  status: ExportStatus;
  /** By the page, while the collector was behind. */
  dropped: number;
  /** Why it has ended by itself. */
  failure?: string;
  isBusy: boolean;
  stopHearing(): void;
}

/** Has the host send one recording's spans to a collector: those listed, then each as it ends. There is one for the page. */
export class SpanSender {
  sending: Sending | undefined;

  constructor(private readonly commands: ExportCommands) {}

  /** Fails, and changes nothing, if the host cannot use the URL. An empty text leaves that choice to its OTEL_ variables. */
  async start(recording: Recording, url: string, protocol: string): Promise<void> {
    const endpoint = await this.commands.start(url.trim() || undefined, protocol || undefined);
    this.#end();
    const list = recording.lists.span;
    const sending: Sending = {
      recording,
      endpoint,
      queue: list.rows.filter(hasEnded),
      status: { sent: 0, lost: 0, waiting: 0 },
      dropped: 0,
      isBusy: false,
      stopHearing: list.onAdmitted((row) => {
        if (!hasEnded(row)) return;
        if (sending.queue.length < listLimits.rows) sending.queue.push(row);
        else sending.dropped++;
        this.#wake(sending, lingerMs);
      }),
    };
    this.sending = sending;
    this.#wake(sending, 0);
  }

  async stop(): Promise<void> {
    this.#end();
    await this.commands.stop();
  }

  #end(): void {
    this.sending?.stopHearing();
    this.sending?.recording.changed("span");
    this.sending = undefined;
  }

  #wake(sending: Sending, delay: number): void {
    if (sending.isBusy) return;
    sending.isBusy = true;
    setTimeout(() => this.#drain(sending), delay);
  }

  async #drain(sending: Sending): Promise<void> {
    try {
      while (this.sending === sending && sending.queue.length > 0) {
        for (const [process, rows] of byProcess(takePiece(sending.queue))) {
          if (this.sending !== sending) return;
          const spans = rows.map(({ record }) => record);
          sending.status = await this.commands.send(process?.name ?? "", process?.pid ?? 0, spans);
        }
        sending.recording.changed("span");
      }
      sending.isBusy = false;
    } catch (error) {
      sending.failure = messageOf(error);
      sending.stopHearing();
      sending.recording.changed("span");
    }
  }
}

function hasEnded({ record }: ListRow): boolean {
  return record.span !== undefined && !record.span.pending;
}

function takePiece(queue: ListRow[]): ListRow[] {
  let [count, chars] = [0, 0];
  while (count < Math.min(queue.length, mostSpans) && chars < mostChars)
    chars += JSON.stringify(queue[count++]?.record).length;
  return queue.splice(0, count);
}

function byProcess(rows: readonly ListRow[]): [ListRow["process"], ListRow[]][] {
  return [...new Set(rows.map(({ process }) => process))].map((process) => [
    process,
    rows.filter((row) => row.process === process),
  ]);
}

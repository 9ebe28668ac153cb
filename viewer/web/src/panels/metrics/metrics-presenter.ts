import { ListControls } from "../../lists/list-controls";
import type { ListRow } from "../../recording/list-row";
import type { PanelContext, PanelPresenter } from "../../toolbox/panel";
import type { MenuItem } from "../../widgets/menu-item";
import type { Suggestion } from "../../widgets/suggest-field";
import { type Charts, chartsOf } from "./charts";

const shownMarks = 3;

export interface MetricsState extends Charts {
  readonly seconds: number;
  /** The newest notes, pauses and ends. */
  readonly marks: readonly ListRow[];
}

export class MetricsPresenter implements PanelPresenter {
  readonly controls: ListControls;
  #seconds: number;

  constructor(
    readonly context: PanelContext,
    private readonly view: (state: MetricsState, presenter: MetricsPresenter) => void,
  ) {
    this.controls = new ListControls(context, "metric", () => this.#draw());
    this.#seconds = this.controls.isFile ? Number.POSITIVE_INFINITY : 60;
  }

  setShown(shown: boolean): void {
    this.controls.setShown(shown);
  }

  end(): void {
    this.#draw();
  }

  dispose(): void {
    this.controls.dispose();
  }

  async commands(): Promise<MenuItem[]> {
    return this.controls.commands();
  }

  setSeconds(seconds: number): void {
    this.#seconds = seconds;
    this.#draw();
  }

  suggestMeters(text: string): Promise<Suggestion[]> {
    return this.controls.suggestFrom(text, async ({ resources }) =>
      (await resources.meters()).map((label) => ({ label })),
    );
  }

  #draw(): void {
    const { shown } = this.controls.list;
    const charts = chartsOf(shown, this.#seconds, this.context.recording.hasSeveral);
    const marks = shown.filter(({ mark, time }) => mark === "note" || (mark && time >= charts.from * 1e6));
    this.view({ ...charts, seconds: this.#seconds, marks: marks.slice(-shownMarks) }, this);
  }
}

import type { ListKind } from "../recording/list-row";
import type { PanelContext, PanelPresenter } from "../toolbox/panel";
import type { MenuItem } from "../widgets/menu-item";
import type { ListControls } from "./list-controls";
import { ListLines } from "./list-lines";

/** A panel that is one list. It shows all processes, so it goes on when its own has ended. */
export abstract class ListPresenter implements PanelPresenter {
  readonly lines: ListLines;
  readonly controls: ListControls;

  constructor(
    readonly context: PanelContext,
    kind: ListKind,
  ) {
    this.lines = new ListLines(context, kind, () => this.draw());
    this.controls = this.lines.controls;
  }

  setShown(shown: boolean): void {
    this.lines.setShown(shown);
  }

  end(): void {
    this.draw();
  }

  dispose(): void {
    this.lines.dispose();
  }

  async commands(): Promise<MenuItem[]> {
    return this.controls.commands();
  }

  protected abstract draw(): void;
}

import type { ListControls } from "../../lists/list-controls";
import type { Severity } from "../../protocol/specs.generated";
import type { ListRow } from "../../recording/list-row";
import type { MenuItem } from "../../widgets/menu-item";
import type { Suggestion } from "../../widgets/suggest-field";

export const levelsRemark = "The app's own providers write no more than before.";

/** The categories whose level the user has raised, for all processes. */
export class LogLevels {
  /** Whether their bar is shown. */
  isOpen = false;
  /** What the next category is raised to. */
  level: Severity = "debug";

  constructor(readonly controls: ListControls) {}

  get count(): number {
    return this.controls.context.recording.session.items("logLevels").size;
  }

  toggle(): void {
    this.isOpen = !this.isOpen;
    this.controls.draw();
  }

  suggest(text: string): Promise<Suggestion[]> {
    return this.controls.suggestFrom(text, async ({ resources }) =>
      (await resources.logCategories()).map((label) => ({ label })),
    );
  }

  raise(category: string, level: Severity): Promise<void> {
    this.isOpen = true;
    return this.controls.addToSession("logLevels", category, level);
  }

  actionsFor({ record, process }: ListRow): MenuItem[] {
    const category = record.log?.category;
    if (!category || !process?.live) return [];
    return (["debug", "trace"] as const).map((level) => ({
      label: `Show this category's ${level} logs`,
      run: () => this.raise(category, level),
    }));
  }
}

import type { ChosenTheme } from "../../extensions/theme-choice";
import { messageOf } from "../../protocol/request-error";
import type { ExtensionTheme, FoundExtensions, PageExtension } from "../../protocol/specs.generated";
import type { PanelContext, PanelPresenter } from "../../toolbox/panel";

export interface ExtensionsState {
  readonly found?: FoundExtensions;
  readonly theme?: ChosenTheme;
  /** Of the user's last step. */
  readonly failure?: string;
  readonly readOnly: boolean;
  readonly hasEnded: boolean;
}

export class ExtensionsPresenter implements PanelPresenter {
  readonly dispose: () => void;
  #failure: string | undefined;

  constructor(
    private readonly context: PanelContext,
    private readonly view: (state: ExtensionsState, presenter: ExtensionsPresenter) => void,
  ) {
    const { pages } = context;
    const stops = [pages.onChange(() => this.#draw()), pages.themes.onChange(() => this.#draw())];
    this.dispose = () => {
      for (const stop of stops) stop();
    };
    this.#draw();
  }

  setShown(): void {}

  end(): void {
    this.#draw();
  }

  setEnabled(extension: PageExtension, enabled: boolean): Promise<boolean> {
    return this.#report(this.context.pages.setEnabled(extension, enabled));
  }

  addFolder(folder: string): Promise<boolean> {
    return this.#report(this.context.pages.addFolder(folder));
  }

  removeFolder(extension: PageExtension): Promise<boolean> {
    return this.#report(this.context.pages.removeFolder(extension));
  }

  /** Without a theme, goes back to the viewer's own. */
  useTheme({ key }: PageExtension, theme: ExtensionTheme | undefined): Promise<void> {
    return this.context.pages.themes.choose(theme && { key, ...theme });
  }

  /** Whether the step succeeded. */
  async #report(step: Promise<void>): Promise<boolean> {
    this.#failure = await step.then(() => undefined, messageOf);
    this.#draw();
    return this.#failure === undefined;
  }

  #draw(): void {
    const { pages, target } = this.context;
    const { found, hasEnded } = pages;
    const readOnly = target.readOnly === true;
    this.view({ found, theme: pages.themes.current, failure: this.#failure, readOnly, hasEnded }, this);
  }
}

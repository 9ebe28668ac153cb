const least = 15;
const most = 70;
const keyStep = 3;

/** A handle that sets --pane-size on its parent: the share, in percent, of the pane to its right, or with "before" to its left. It starts at "size". */
export class PaneSplitter extends HTMLElement {
  #size: number | undefined;

  constructor() {
    super();
    this.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      this.setPointerCapture(event.pointerId);
    });
    this.addEventListener("pointermove", (event) => {
      const box = this.parentElement?.getBoundingClientRect();
      if (!box || !this.hasPointerCapture(event.pointerId)) return;
      this.#resize(
        (100 * (this.hasAttribute("before") ? event.clientX - box.left : box.right - event.clientX)) / box.width,
      );
    });
    this.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: keyStep, ArrowRight: -keyStep }[event.key];
      if (step) this.#resize((this.#size ?? 0) + (this.hasAttribute("before") ? -step : step));
    });
  }

  connectedCallback(): void {
    this.tabIndex = 0;
    this.setAttribute("role", "separator");
    this.setAttribute("aria-orientation", "vertical");
    this.setAttribute("aria-valuemin", `${least}`);
    this.setAttribute("aria-valuemax", `${most}`);
    this.#resize(this.#size ?? Number(this.getAttribute("size") ?? 27));
  }

  #resize(size: number): void {
    this.#size = Math.max(least, Math.min(size, most));
    this.setAttribute("aria-valuenow", `${Math.round(this.#size)}`);
    this.parentElement?.style.setProperty("--pane-size", `${this.#size}%`);
  }
}

customElements.define("pane-splitter", PaneSplitter);

import { emit, setAttribute } from "../dom.ts";
import type { Page } from "./page.ts";

/** What the visitor sees of a request that is under way, or that has failed. */
export class Faults {
  readonly #page: Page;
  readonly #texts: { message: string; retry: string };
  #alert: Element | undefined;

  constructor(page: Page, texts: { message: string; retry: string }) {
    this.#page = page;
    this.#texts = texts;
  }

  showLoading(isLoading: boolean): void {
    this.#alert?.remove();
    for (const region of this.#page.regions()) {
      setAttribute(region, "aria-busy", isLoading ? "true" : null);
      region.classList.toggle("query-loading", isLoading);
    }
  }

  showFault(status: number, retry: () => void): void {
    if (!emit("query:error", { status, retry })) return;

    const button = Object.assign(document.createElement("button"), { type: "button", textContent: this.#texts.retry });
    button.addEventListener("click", retry);
    this.#alert = Object.assign(document.createElement("div"), { className: "query-error", role: "alert" });
    this.#alert.append(this.#texts.message, " ", button);

    // Behind a modal dialog it could not be reached.
    const place = document.querySelector(":modal") ?? this.#page.results()[0] ?? document.body;
    place.prepend(this.#alert);
    this.#alert.scrollIntoView({ block: "nearest" });
  }
}

import { REGION } from "../dom.ts";
import { Bookmark } from "./bookmark.ts";

/** Where focus is now. If an update loses it, it goes to the same element in its new place, or else to its region. */
export class Focus {
  readonly #element = document.activeElement as HTMLElement | null;
  readonly #bookmark: Bookmark | undefined;
  readonly #region: HTMLElement | undefined;

  /** The fallback is for an element that stands in no region. */
  constructor(fallback: HTMLElement | undefined) {
    const element = this.#element;
    if (!element || element === document.body) return;

    // A link is known by what it says. A button may well say something else once it has been pressed.
    this.#bookmark = new Bookmark(element, { text: element.matches("a") ? element.textContent : undefined });
    this.#region = element.closest<HTMLElement>(REGION) ?? fallback;
  }

  restore(): void {
    if (!this.#bookmark || !isLost()) return;

    const same = this.#element?.isConnected ? this.#element : this.#bookmark.find();
    same?.focus({ preventScroll: true });
    if (!isLost()) return;

    // So that Tab goes on from there. Behind a modal dialog nothing can be focused.
    const regionId = this.#region?.getAttribute("id") ?? "";
    const around = document.querySelector<HTMLElement>(":modal") ?? document.getElementById(regionId);
    around?.setAttribute("tabindex", around.getAttribute("tabindex") ?? "-1");
    around?.focus({ preventScroll: true });
  }
}

function isLost(): boolean {
  const focused = document.activeElement;
  return !focused || focused === document.body || focused.closest("[hidden],dialog:not([open])") !== null;
}

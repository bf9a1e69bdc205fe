import { contains, REGION } from "../dom.ts";
import { Bookmark, labelOf } from "./bookmark.ts";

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
    this.#bookmark = new Bookmark(element, { text: element.matches("a") ? labelOf(element) : undefined });
    this.#region = element.closest<HTMLElement>(REGION) ?? fallback;
  }

  restore(): void {
    if (!this.#bookmark || !isLost()) return;

    const same = this.#element?.isConnected ? this.#element : this.#bookmark.find();
    same?.focus({ preventScroll: true });
    if (!isLost()) return;

    // So that Tab goes on from there. Behind a modal dialog nothing can be focused.
    const regionId = this.#region?.getAttribute("id") ?? "";
    focusOn(document.querySelector(":modal") ?? document.getElementById(regionId));
  }
}

/** Focuses any element, without making it a stop for Tab. */
export function focusOn(element: Element | null | undefined): void {
  if (element && (element as HTMLElement).tabIndex < 0) element.setAttribute("tabindex", "-1");
  (element as HTMLElement | null)?.focus({ preventScroll: true });
}

/** The first of the rows that an update has added to some results: the new elements that have one parent, and are most. */
export function firstRowOf(allAdded: Element[], results: Element): Element | undefined {
  const added = allAdded.filter((element) => contains(results, element));
  const counts = new Map<Element | null, number>();
  for (const { parentElement } of added) counts.set(parentElement, (counts.get(parentElement) ?? 0) + 1);

  const rows = added.filter((element) => !element.matches("[data-query-more],[data-query-link],[hidden]"));
  return rows.sort((one, other) => counts.get(other.parentElement)! - counts.get(one.parentElement)!)[0];
}

export function isLost(): boolean {
  const focused = document.activeElement;
  return (
    !focused ||
    focused === document.body ||
    focused.matches(":disabled,[hidden],:is([hidden],dialog:not([open])) *,dialog:not([open])")
  );
}

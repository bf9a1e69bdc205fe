import type { Htmx } from "../htmx/htmx.ts";
import type { AddressBar } from "../state/surroundings.ts";

// Safari has allowed as few as 100 writes in 30 seconds. A burst of 30, and then two a second, stays below that.
const SPACING = 500;
const BURST = 30;

/** Always on this origin and path, whatever <base> says, and even if the path begins with two slashes. */
export function urlOf(search: string): string {
  return location.origin + location.pathname + search;
}

/** The browser's address bar and its history entries. */
export class Entries implements AddressBar {
  readonly #htmx: Htmx;
  #nextWrite = 0;

  constructor(htmx: Htmx) {
    this.#htmx = htmx;
  }

  get search(): string {
    return location.search;
  }

  get pause(): number {
    return this.#nextWrite - Date.now();
  }

  write(search: string, hash: string | undefined, isPush: boolean): boolean {
    const ending = search + (hash || location.hash);
    if (urlOf(ending) === location.href) return false;

    // Links are never held back, so a run of them must not leave a debt for the next edit.
    const now = Date.now();
    this.#nextWrite = Math.min(Math.max(this.#nextWrite, now - BURST * SPACING), now) + SPACING;
    markEntry();
    this.#htmx.announceEntry(isPush ? "push" : "replace", location.pathname + ending, () => {
      const state = isPush ? { ...history.state, queryEntry: Math.random() } : history.state;
      history[isPush ? "pushState" : "replaceState"](state, "", urlOf(ending));
    });
    return isPush;
  }

  load(search: string): void {
    location.assign(urlOf(search) + location.hash);
  }

  reload(): void {
    location.reload();
  }
}

/** Tells the present entry from others, even from those with the same address. */
export function entryName(): string {
  return `${history.state?.queryEntry} ${location.href}`;
}

/** The mark makes htmx restore an entry if hx-boost has since shown another page. htmx 4's own would drop the app's state. */
export function markEntry(): void {
  if (!history.state?.htmx) history.replaceState({ ...history.state, htmx: true }, "");
}

import { all } from "../dom.ts";
import { Focus, focusOn, isLost } from "./focus.ts";
import type { Page } from "./page.ts";

/** A dialog that the address has open. */
export const OPEN = "[data-query-open]";

/** Opens and closes the dialogs that keys stand for. */
export class Dialogs {
  readonly #page: Page;
  /** The browser gives focus back only to the very element, which an update may have replaced. */
  readonly #openers = new WeakMap<Element, Focus>();

  constructor(page: Page) {
    this.#page = page;
  }

  closeOutdated(): void {
    for (const dialog of this.#all().filter((other) => !other.matches(OPEN))) {
      dialog.close();
      this.#openers.get(dialog)?.restore();

      // A dialog that came with the page has had no opener.
      if (this.#openers.delete(dialog) && isLost()) focusOn(this.#page.resultsFor(dialog));
    }
  }

  /** One that the visitor has just closed stays so, while that edit is on its way. */
  openCurrent(isEdited: (key: string) => boolean): void {
    for (const dialog of this.#all()) {
      if (!dialog.matches(`${OPEN}:not(:modal)`) || isEdited(dialog.dataset.queryDialog!)) continue;

      this.#openers.set(dialog, new Focus(this.#page.results()[0]));

      // The server's open attribute is for pages without script, and showModal refuses it.
      dialog.open = false;
      dialog.showModal();
    }
  }

  #all(): HTMLDialogElement[] {
    return all<HTMLDialogElement>("[data-query-dialog]").filter((dialog) => this.#page.owns(dialog));
  }
}

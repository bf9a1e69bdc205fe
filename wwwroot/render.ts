// Shows a response, and sees to what hangs on it: dialogs, focus and the canonical link.

import { only } from "./address.ts";
import { pending, syncControls } from "./controls.ts";
import { all, REGION } from "./dom.ts";
import { process } from "./htmx.ts";
import { morph } from "./morph.ts";
import { manifest } from "./page.ts";
import type { Changes } from "./response.ts";

/** A dialog that the address has open. */
export const OPEN = "[data-query-open]";

/** Brings everything that the script keeps in step up to date with the manifest. */
export function syncPage() {
  syncControls();
  for (const dialog of all<HTMLDialogElement>("[data-query-dialog]")) {
    if (!dialog.matches(OPEN)) {
      dialog.close();
    } else if (!dialog.matches(":modal") && !pending.has(dialog.dataset.queryDialog!)) {
      // The server's open attribute is for pages without script, and showModal refuses it.
      dialog.open = false;
      dialog.showModal();
    }
  }
  for (const link of all<HTMLLinkElement>("[data-query-canonical]")) {
    link.href =
      link.href.split("?")[0] + only(manifest.valid, (name) => link.dataset.queryCanonical!.split(" ").includes(name));
  }
}

export function render({ pairs, title }: Changes) {
  const focused = document.activeElement!;
  const { id, textContent } = focused;
  const region = focused.closest<HTMLElement>(REGION) ?? all(REGION)[0];
  for (const pair of pairs) morph(...pair);
  document.title = title;
  syncPage();

  // Focus that was lost goes to the same element in its new place, or else to its region, so that Tab goes on from there.
  for (const target of [
    document.getElementById(id),
    all("a", region).find((link) => link.textContent === textContent),
    region,
  ]) {
    if (
      focused !== document.body &&
      (document.activeElement === document.body || document.activeElement!.closest("[hidden]"))
    ) {
      if (region && target === region) region.tabIndex = -1;
      target?.focus({ preventScroll: true });
    }
  }
  for (const [element] of pairs) process(element);
}

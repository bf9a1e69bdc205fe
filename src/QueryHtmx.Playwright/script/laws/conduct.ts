// The laws that only the page can see kept, as a walk goes on. ConductLaw.cs asks for their breaches.

import { lostEdit, watchEdits } from "./edits.ts";
import { uncaughtError, watchErrors } from "./errors.ts";
import { lostFocus, watchFocus } from "./focus.ts";
import { watchScroll, wrongScroll } from "./scroll.ts";

const breaches = new Map<string, string>();

export function watchConduct(): void {
  watchEdits();
  watchScroll();
  watchFocus();
  watchErrors();
}

/** To be called whenever the page has come to rest. */
export function judge(hasAlert: boolean): void {
  const found = { edits: lostEdit(hasAlert), scroll: wrongScroll(), focus: lostFocus(), errors: uncaughtError() };
  for (const [law, breach] of Object.entries(found)) {
    if (breach && !breaches.has(law)) breaches.set(law, breach);
  }
}

export function breachOf(law: string): string | undefined {
  return breaches.get(law);
}

// Focus is never lost to the body, from where a visitor with a keyboard would have to start again.

import { collapse, placeOf, ROOT } from "../page.ts";

/** Where the walk last saw focus, among what QueryHtmx updates. */
let place: string | undefined;

export function watchFocus(): void {
  addEventListener("pagehide", () => (place = undefined));
}

/** To be called after each action. What the app's own requests replace is the app's to look after. */
export function noteFocus(): void {
  const focused = document.activeElement;
  if (!focused || focused === document.body) return;

  const isOurs =
    focused.closest(`${ROOT},.query-error`) && !focused.closest("[hx-post],[hx-get]:not([data-query-root])");
  place = isOurs ? `${placeOf(focused)} "${collapse(focused.textContent).slice(0, 40)}"` : undefined;
}

export function lostFocus(): string | undefined {
  const last = place;
  place = undefined;
  return last && document.activeElement === document.body
    ? `Focus was on ${last}, and is now lost to the body.`
    : undefined;
}

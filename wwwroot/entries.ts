// Writes history entries, and remembers where each address was scrolled to.

// Safari has allowed as few as 100 writes in 30 seconds. A burst of 30, and then two a second, stays below that.
const SPACING = 500;
const BURST = 30;

let nextWrite = 0;

export const positions: Record<string, number> = {};

export const rememberScroll = () => (positions[location.href] = scrollY);

/** How long the next write must wait. */
export const pause = () => nextWrite - Date.now();

/** Returns whether an entry was added. */
export function writeEntry(isPush: boolean, url: string) {
  // The mark makes htmx restore an entry if hx-boost has since shown another page.
  const state = { ...history.state, htmx: true };
  if (url === location.href) return false;

  nextWrite = Math.max(nextWrite, Date.now() - BURST * SPACING) + SPACING;
  rememberScroll();
  if (!history.state?.htmx) history.replaceState(state, "");
  history[isPush ? "pushState" : "replaceState"](state, "", url);
  return isPush;
}

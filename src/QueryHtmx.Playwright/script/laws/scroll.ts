// Each history entry returns to its own scroll position. Only the Navigation API tells entries with one address apart.

const TOLERANCE = 2;

const positions = new Map<string, number>();
/** Whether the document shows the present entry. During Back it does not. */
let isShown = true;
/** The return that nothing has disturbed yet. */
let expected: { top: number; wasReached: boolean } | undefined;

export function watchScroll(): void {
  const { navigation } = window as { navigation?: Navigation };
  navigation?.addEventListener("navigate", ({ navigationType, destination }) => {
    if (navigationType === "replace") return;
    if (isShown) positions.set(navigation.currentEntry!.key, scrollY);

    const top = navigationType === "traverse" && destination.sameDocument ? positions.get(destination.key) : undefined;
    expected = top === undefined ? undefined : { top, wasReached: false };
    isShown = navigationType !== "traverse";
  });

  // What loads later, such as a lazy panel, may rightly move the page again.
  addEventListener("query:change", () => {
    isShown = true;
    if (expected && isAt(expected.top)) expected.wasReached = true;
  });
  addEventListener("pagehide", () => positions.clear());
}

/** The visitor has done something else since Back. */
export function disturbScroll(): void {
  expected = undefined;
}

export function wrongScroll(): string | undefined {
  const last = expected;
  expected = undefined;
  if (!last || last.wasReached || isAt(last.top)) return undefined;

  return `This history entry was left at a scroll position of ${Math.round(last.top)}, and has returned at ${Math.round(scrollY)}.`;
}

function isAt(top: number): boolean {
  const { scrollHeight, clientHeight } = document.documentElement;
  return Math.abs(scrollY - Math.min(top, scrollHeight - clientHeight)) <= TOLERANCE;
}

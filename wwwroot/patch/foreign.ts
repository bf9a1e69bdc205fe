// The nodes that scripts have put among the server's. Without a baseline, none is known as such.

import { contains } from "../dom.ts";
import type { Baseline } from "./baseline.ts";

/** What the app's own htmx requests have put into an element. */
export function swappedInto(parent: Element, baseline: Baseline): Node[] {
  if (!baseline.has(parent)) return [];
  return [...parent.childNodes].filter((child) => !baseline.has(child) && baseline.isSwappedIn(child));
}

/** What a script has put in the place of children that are now going, as when it has reworded a date. */
export function standIns(parent: Element, olds: Node[], going: Set<Node>, baseline: Baseline): Node[] {
  const found = new Set<Node>();
  let previous: Node | undefined;
  for (const old of olds) {
    if (contains(parent, old)) {
      previous = slotOf(parent, old);
    } else if (going.has(old) && !old.isConnected) {
      for (const node of foreignRun(previous ? previous.nextSibling : parent.firstChild, baseline)) found.add(node);
    }
  }

  return [...found];
}

/** Siblings that scripts have added, from this one on, up to one that is or wraps the server's. */
export function foreignRun(first: Node | null, baseline: Baseline): Node[] {
  const isWritten = (node: Node): boolean => baseline.has(node) || [...node.childNodes].some(isWritten);
  const run: Node[] = [];
  for (let node = first; node && !isWritten(node); node = node.nextSibling) run.push(node);
  return run;
}

/** The child of the parent that is the node, or that a script has wrapped it in. */
export function slotOf(parent: Node, node: Node): Node {
  let slot = node;
  while (slot.parentNode !== parent) slot = slot.parentNode!;
  return slot;
}

// Gives an element that stays the attributes of its new version.

import { contains, setAttribute } from "../dom.ts";
import type { Baseline } from "./baseline.ts";

/** Returns the names of those that changed. */
export function patchAttributes(live: Element, next: Element, baseline: Baseline): string[] {
  const before = baseline.copyOf(live);
  const names = new Set([...before.getAttributeNames(), ...next.getAttributeNames()]);
  const changed = [...names].filter((name) => before.getAttribute(name) !== next.getAttribute(name));

  for (const name of changed) {
    const attribute = next.getAttributeNode(name);
    if (mustWait(name, live, before)) {
      // The next update meets the same difference.
      setAttribute(baseline.copyOf(next), name, before.getAttribute(name));
    } else if (name === "class" && live.getAttribute(name) !== before.getAttribute(name)) {
      patchClasses(live, before, next);
    } else if (attribute) {
      // As a node, since setAttribute refuses names such as Alpine's @click.
      live.setAttributeNode(attribute.cloneNode() as Attr);
    } else {
      live.removeAttribute(name);
    }
  }

  return changed;
}

function mustWait(name: string, live: Element, before: Element): boolean {
  const hasFocus = contains(live, document.activeElement);

  // A number box holds rejected text as a text box. Changing back would move the caret, or undo a date picker.
  if (name === "type") return hasFocus || live.getAttribute(name) !== before.getAttribute(name);

  // The script has made it focusable, and focus would go with that.
  if (name === "tabindex") return live === before && live === document.activeElement;

  // Without a baseline, nothing tells the visitor's opening from the server's.
  if (name === "open") return live === before || hasFocus || live instanceof HTMLDialogElement;
  return name === "data-htmx-powered";
}

function patchClasses(live: Element, before: Element, next: Element): void {
  live.classList.remove(...[...before.classList].filter((name) => !next.classList.contains(name)));
  live.classList.add(...[...next.classList].filter((name) => !before.classList.contains(name)));
}

// What the probe knows of a QueryHtmx page's markup.

import type { Manifest } from "../../../wwwroot/state/manifest.ts";

export { all, FORM, LINK, REGION, ROOT } from "../../../wwwroot/dom.ts";

/** The site's own frame, whose links may well start afresh. */
const FRAME = ":is(header,footer,nav,aside):not(main *,[data-query-root] *)";

/** Whether the script runs on this page. */
export function isLive(): boolean {
  return typeof queryHtmx !== "undefined";
}

/** As it came with the document. Its path and its keys' names still hold, but their values may not. */
export function manifest(): Manifest | undefined {
  const holder = document.querySelector<HTMLTemplateElement>("[data-query-page]");
  return holder ? JSON.parse((holder.content ?? holder).textContent) : undefined;
}

export function keyNames(): string[] {
  return manifest()?.keys.map((key) => key.name) ?? [];
}

export function isInFrame(element: Element): boolean {
  return element.closest(FRAME) !== null;
}

export function isWithin(element: Element, selectors: string[]): boolean {
  return selectors.some((selector) => element.closest(selector));
}

/** A modal dialog shuts the rest of the page off. */
export function isInReach(element: Element): boolean {
  const modal = [...document.querySelectorAll(":modal")].at(-1);
  return (
    !element.closest("[hidden],[inert],dialog:not([open]),:disabled:not(fieldset)") &&
    (modal?.contains(element) ?? true)
  );
}

export function collapse(text: string | null): string {
  return (text ?? "").replace(/\s+/g, " ").trim();
}

/** Names an element for a reader, such as "h1 in #results". */
export function placeOf(element: Element): string {
  const scope = element.closest("[id]");
  const id = scope?.getAttribute("id");
  if (scope === element) return `${element.localName}#${id}`;

  // htmx's classes come and go, so the reader would not find them in the page's source.
  const className = [...element.classList].find((name) => !name.startsWith("htmx-"));
  const own = element.localName + (className ? `.${className}` : "");
  return scope ? `${own} in #${id}` : own;
}

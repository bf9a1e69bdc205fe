// Works out what a response changes on the page.

import { all, contains, remove } from "../dom.ts";
import { having, valueOf } from "../htmx/attributes.ts";
import type { Page } from "../page/page.ts";
import type { Pair } from "../patch/pins.ts";
import type { Manifest } from "../state/manifest.ts";
import type { Answer } from "../state/surroundings.ts";

export interface Update extends Answer {
  title: string;
  pairs: Pair[];
  /** The element whose request brought it. */
  source?: Element;
  isAfterPost: boolean;
  /** The elements that are new, once it has been shown. */
  added: Element[];
}

const OUT_OF_BAND = having("swap-oob");

/** The layout has put the page's title somewhere in the document's. If that place is certain, the new one goes there. */
export function titleAfter(shown: Manifest, next: Manifest, content?: ParentNode): string | undefined {
  const written = content?.querySelector("title:not(svg *)");
  if (written) return written.textContent;
  if (next.title === shown.title || (next.own && !next.title)) return document.title;

  // The document collapses white space, so a title that ends in some could be taking the layout's for its own.
  if (!next.title || !shown.title || shown.title.trim() !== shown.title) return undefined;

  const around = document.title.split(shown.title);
  return around.length === 2 ? around.join(next.title) : undefined;
}

/** Undefined where the response and the page have different roots, which only a load can mend. */
export function pairRoots(content: DocumentFragment, page: Page): Pair[] | undefined {
  const unpaired = new Map(
    page
      .roots()
      .map((root) => [root.getAttribute("id"), root] as const)
      .reverse(),
  );
  const pairs: Pair[] = [];
  for (const next of page.roots(content)) {
    const live = unpaired.get(next.getAttribute("id"));
    if (!live) return undefined;

    unpaired.delete(next.getAttribute("id"));
    pairs.push([live, next]);
  }

  return unpaired.size === 0 ? pairs : undefined;
}

/** A handler's own partial holds elements with ids that the page has, or else the content of the first region. */
export function pairPartial(content: DocumentFragment, page: Page, copyOf: (live: Element) => Element): Pair[] {
  const forHtmx = [...content.children].filter(isForHtmx);
  for (const element of forHtmx) remove(element);

  const pairs = [...content.children].flatMap((next): Pair[] => {
    const live = document.getElementById(next.getAttribute("id") ?? "");
    return live ? [[live, next]] : [];
  });

  const [region] = page.regions();
  const isAllForHtmx = forHtmx.length > 0 && content.childElementCount === 0 && content.textContent.trim() === "";
  if (pairs.length > 0 || isAllForHtmx || !region) return pairs;

  const next = content.ownerDocument.importNode(copyOf(region));
  next.append(content);
  return [[region, next]];
}

/** Leaves in the new roots what a fresh load would show there, in the state that it would have. */
export function tidy(pairs: Pair[]): void {
  const inert = document.implementation.createHTMLDocument();
  for (const [, next] of pairs) {
    for (const element of all(`script,noscript,hx-partial,template,${OUT_OF_BAND}`, next)) {
      if (isWrapperForHtmx(element) || goesElsewhere(element, pairs)) {
        remove(element);
      } else if (element.localName === "noscript") {
        element.textContent = element.innerHTML;
      } else if (element.localName === "script") {
        disarm(element, inert);
      }
    }
  }
}

export function covers(pairs: Pair[], element: Element): boolean {
  return pairs.some(([live]) => contains(live, element));
}

function isForHtmx(element: Element): boolean {
  return element.matches(`title,${OUT_OF_BAND}`) || isWrapperForHtmx(element);
}

function isWrapperForHtmx(element: Element): boolean {
  if (element.matches("hx-partial,template[hx]")) return true;
  return element instanceof HTMLTemplateElement && element.content.querySelector(OUT_OF_BAND) !== null;
}

/** A partial view may mark its element as out of band wherever it stands. Where it is its own target, it is content. */
function goesElsewhere(element: Element, pairs: Pair[]): boolean {
  const style = valueOf(element, "swap-oob");
  if (style === null) return false;

  const target = document.getElementById(element.getAttribute("id") ?? "");
  return style.includes(":") || (target !== null && !covers(pairs, target));
}

/** A script runs the first time that it is in a document, and this one runs none. */
function disarm(script: Element, inert: Document): void {
  const { parentNode, nextSibling } = script;
  inert.body.append(script);
  parentNode!.insertBefore(script, nextSibling);
}

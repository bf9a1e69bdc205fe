// What the laws for links and pages need to know of a list.

import { all, collapse, isInFrame, isWithin, LINK, manifest, placeOf, REGION } from "./page.ts";

/** Links to this page that no tag helper wrote. */
export function plainLinks(): HTMLAnchorElement[] {
  const links = all<HTMLAnchorElement>(`a[href]:not(${LINK},[data-query-carries],[download],[target],[href^='#'])`);
  return links.filter((link) => isHere(link) && !isInFrame(link) && !new URLSearchParams(link.search).has("handler"));
}

function isHere(link: HTMLAnchorElement): boolean {
  return link.origin === location.origin && link.pathname === location.pathname;
}

/** The first of those that sets some of the page's keys, and leaves out others that the address has. */
export function forgetfulLink(ignored: string[]) {
  const keys = manifest()?.keys ?? [];
  const shown = new URLSearchParams(location.search);
  for (const link of plainLinks().filter((other) => !isWithin(other, ignored))) {
    const own = new URLSearchParams(link.search);
    const lost = keys.filter((key) => !key.shallow && shown.has(key.name) && !own.has(key.name));
    const isPartial = keys.some((key) => own.has(key.name)) && lost.length > 0;

    // A link that keeps some filters has left the others out on purpose, as a new order does the page's number.
    const keepsAny = keys.some(
      (key) => own.has(key.name) && String(own.getAll(key.name)) === String(shown.getAll(key.name)),
    );
    const filters = lost.filter((key) => !isPlaceInList(key.name));
    if (isPartial && !keepsAny && filters.length > 0) {
      const href = link.getAttribute("href");
      return { place: placeOf(link), text: collapse(link.textContent), href, lost: filters.map((key) => key.name) };
    }
  }

  return null;
}

function isPlaceInList(name: string): boolean {
  return manifest()?.keys.some((key) => key.name === name && key.resets) ?? false;
}

/** For each pager that has a next page: where that is, and the rows above it. */
export function pagedLists(ignored: string[]) {
  return all<HTMLAnchorElement>(`${REGION} ${LINK}[rel~=next]`)
    .filter((link) => !isWithin(link, ignored))
    .map((link) => {
      const region = link.closest(REGION)!.getAttribute("id")!;
      return { next: link.href, region, rows: rowsOf(region, ignored) };
    });
}

/** The longest list in a region. A row is known by its id or its link, since two rows may read alike. */
export function rowsOf(region: string, ignored: string[]): string[] {
  const candidates = all("tbody > tr,li,article,[id]", document.getElementById(region) ?? document.createElement("p"));
  const lists = new Map<Element, string[]>();
  for (const row of candidates.filter((other) => !other.closest("nav,form") && !isWithin(other, ignored))) {
    const identity = row.getAttribute("id") ?? row.querySelector<HTMLAnchorElement>(`a[href]:not(${LINK})`)?.pathname;
    const siblings = lists.get(row.parentElement!) ?? [];
    if (identity) lists.set(row.parentElement!, [...siblings, `${collapse(row.innerText)} (${identity})`]);
  }

  const longest = [...lists.values()].sort((one, other) => other.length - one.length)[0] ?? [];
  return new Set(longest).size === longest.length && longest.length > 1 ? longest : [];
}

// Keys that change with no request. All that the server would have written differently is rewritten here.

import { all, LINK, setAttribute, wordsOf } from "../dom.ts";
import type { Baseline } from "../patch/baseline.ts";
import { areSame, type PageState, type ShallowChange, shallowValuesIn, spell } from "../state/page-state.ts";
import { partsOf, withKey } from "../state/query.ts";
import type { Page } from "./page.ts";

const ELSEWHERE = "[data-query-follows]";

export function showShallow(change: ShallowChange, state: PageState, page: Page, baseline: Baseline): void {
  for (const region of page.regions()) {
    baseline.rewrite(region, (element) => element.setAttribute(change.key.shallow!, change.values.join(" ")));
  }

  for (const link of all(`${LINK},${ELSEWHERE},a[href][data-query-carries]`).filter((element) => page.owns(element))) {
    baseline.rewrite(link, (element) => rewriteLink(element, change, state));
  }
}

function rewriteLink(link: Element, change: ShallowChange, state: PageState): void {
  const { path, search, hash } = partsOf(link.getAttribute("href")!);
  if (link.matches(ELSEWHERE)) {
    link.setAttribute("href", path + followed(link, search, change) + hash);
  } else if (wordsOf(link, "data-query-sets").includes(change.key.name)) {
    markCurrent(link, areSame(shallowValuesIn(search, change.key), change.values));
  } else {
    link.setAttribute("href", path + state.withShallow(search, change) + hash);
  }
}

/** A link to another page lists that page's keys in order. One that follows a key of ours has "our key=its default". */
function followed(link: Element, search: string, change: ShallowChange): string {
  const keys = new URLSearchParams(link.getAttribute("data-query-follows")!);
  let query = search;
  for (const [name, rule] of keys) {
    const fallback = new URLSearchParams(rule).getAll(change.key.name);
    if (fallback.length > 0) query = withKey(query, name, spell(change, fallback), [...keys.keys()]);
  }

  return query;
}

function markCurrent(link: Element, isCurrent: boolean): void {
  if (!link.hasAttribute("data-query-current")) return;

  setAttribute(link, "aria-current", isCurrent ? "true" : null);
  for (const name of wordsOf(link, "data-query-current")) link.classList.toggle(name, isCurrent);
}

// Which keys a link changes. docs/history.md says what follows from that for edits that are on their way.

import { wordsOf } from "./dom.ts";
import type { Navigation } from "./state/navigation.ts";
import { areSame } from "./state/page-state.ts";
import { isUnder, namesIn, partsOf, valuesIn } from "./state/query.ts";
import type { Changes } from "./state/visit.ts";

type State = Pick<Navigation<never>, "page" | "names" | "comingValuesOf">;

/** Undefined for a link that stands for a whole state. With Shift, a column's link adds to the order. */
export function changesOf(link: Element, state: State, hasShift: boolean): Changes | undefined {
  const pairsIn = (attribute: string) => [...new URLSearchParams(link.getAttribute(`data-query-${attribute}`) ?? "")];
  const [toggled] = pairsIn("toggles");
  if (toggled) return new Map([[toggled[0], afterToggle(state, ...toggled)]]);

  const orders = pairsIn("orders");
  const named = [...pairsIn("names").map(([name]) => name), ...wordsOf(link, "data-query-clears")];
  if (orders.length > 0) {
    const [name, turns] = [orders[0]![0], orders.map(([, order]) => order)];
    const room = Number(link.getAttribute("data-query-room") ?? Infinity);
    const adds = hasShift || named.length === 0;
    return new Map([
      [name, adds ? afterAdding(state.comingValuesOf(name), turns, room) : [nextTurn(state, name, turns)]],
    ]);
  }

  const { search } = partsOf(link.getAttribute("href")!);
  const all = [...state.names(), ...namesIn(search)];
  const names = named.length > 0 ? all.filter((name) => isUnder(name, named)) : asideKeysOf(link, search, all, state);
  return names && new Map(names.map((name) => [name, valuesIn(search, name)]));
}

/** Whether a key is of the link's own model. Where there is one model, all are. */
export function isOfModel(link: Element, name: string, { page }: State): boolean {
  const model = page.key(name)?.model;
  return model === undefined || model === link.getAttribute("data-query-model");
}

/** The link says what it does to the page that the visitor sees. A list without items is written as one empty value. */
function afterToggle(state: State, name: string, item: string): string[] {
  const others = state.comingValuesOf(name).filter((value) => value !== "" && value !== item);
  const values = state.page.key(name)?.values.includes(item) ? others : [...others, item];
  return values.length > 0 ? values : [""];
}

function nextTurn({ page }: State, name: string, turns: string[]): string {
  const shown = turns.findIndex((order) => page.key(name)?.values.includes(order));
  return turns[shown + 1] ?? turns[0]!;
}

/** The rule of QuerySortTagHelper.cs, for an order that the server has not seen yet. */
function afterAdding(sort: string[], turns: string[], room: number): string[] {
  const own = sort.find((order) => turns.includes(order));
  if (!own) return [...sort.slice(0, room - 1), turns[0]!];

  return sort.flatMap((order) => (order === own ? (turns[turns.indexOf(own) + 1] ?? []) : order));
}

/** The keys that a link changes, if all of them are aside, as a dialog's or a tab's is. */
function asideKeysOf(link: Element, search: string, names: string[], { page }: State): string[] | undefined {
  // A link leaves rejected text behind, which is no change of its own.
  const { query, valid } = page.manifest;
  const differs = (name: string, shown: string) => !areSame(valuesIn(search, name), valuesIn(shown, name));
  const isChanged = (name: string) => differs(name, query) && (page.key(name)?.shallow || differs(name, valid));

  const changed = [...names.filter(isChanged), ...wordsOf(link, "data-query-sets")];
  return changed.length > 0 && changed.every((name) => page.key(name)?.aside) ? changed : undefined;
}

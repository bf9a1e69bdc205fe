// An edit that the visitor has not withdrawn ends in the address, or stays in its control beside an alert.

import { FIND } from "../../../../wwwroot/state/query.ts";
import { isLive, LINK, manifest } from "../page.ts";
import { latestStep } from "../requests.ts";

/** What the script held for each key right after its edit, until a step has landed with that. */
const open = new Map<string, string>();

export function watchEdits(): void {
  addEventListener("query:change", forgetLanded, true);
  for (const type of ["popstate", "pagehide", "reset"]) addEventListener(type, () => open.clear(), true);
  addEventListener("click", ({ target }) => withdrawBy(target instanceof Element ? target.closest("a") : null), true);
}

/** Takes an action, and notes the keys that it has changed. A key that others reset is theirs to take back. */
export function notingEdits(action: () => void): void {
  const before = valuesNow();
  action();
  for (const [name, value] of Object.entries(valuesNow())) {
    const key = manifest()?.keys.find((other) => other.name === name);
    const mayGo = key?.resets || key?.resetOn || name.startsWith(FIND);
    if (String(value) !== String(before[name]) && !mayGo) open.set(name, textOf(value));
  }
}

/** The visitor, or the app's script, has set these keys anew. */
export function withdraw(isWithdrawn: (name: string) => boolean): void {
  for (const name of [...open.keys()].filter(isWithdrawn)) open.delete(name);
}

/** To be called at rest, before a failed step is tried again. */
export function lostEdit(hasAlert: boolean): string | undefined {
  for (const [name, text] of open) {
    const isShown = textOf(valuesNow()[name]) === text;
    if (isShown && hasAlert) continue;

    open.delete(name);
    const fate = isShown
      ? "It has not been sent, and no alert says so"
      : "Its control no longer shows it, and it is not in the address";
    return `The visitor's edit of '${name}' to "${text}" is lost. ${fate}.`;
  }

  return undefined;
}

function valuesNow(): QueryValues {
  return isLive() ? queryHtmx.get() : {};
}

function textOf(value: string | string[] | null | undefined): string {
  return [value ?? []].flat().filter(Boolean).join();
}

function forgetLanded(): void {
  const sent = new URL(latestStep && !latestStep.isGivenUp ? latestStep.url : location.href).searchParams;
  withdraw((name) => textOf(isShallow(name) ? valuesNow()[name] : sent.getAll(name)) === open.get(name));
}

function isShallow(name: string): boolean {
  return manifest()?.keys.some((key) => key.name === name && key.shallow) ?? false;
}

/** By the table in docs/history.md. */
function withdrawBy(link: HTMLAnchorElement | null): void {
  if (!link?.matches(LINK)) return;

  const keys = manifest()?.keys ?? [];
  const [shown, own] = [new URLSearchParams(location.search), new URLSearchParams(link.search)];
  const changed = [...shown.keys(), ...own.keys()].filter(
    (name) => String(shown.getAll(name)) !== String(own.getAll(name)),
  );
  const isAside = changed.length > 0 && changed.every((name) => keys.some((key) => key.name === name && key.aside));

  const { queryNames, queryClears, queryToggles, queryOrders, querySets, queryModel } = link.dataset;
  const named = queryClears?.split(" ") ?? [...new URLSearchParams(queryNames ?? queryToggles ?? queryOrders).keys()];
  const names = [...named, ...(isAside ? changed : []), ...(querySets?.split(" ") ?? [])];
  if (named.length > 0 || isAside) {
    withdraw((name) => names.some((other) => `${name}.`.startsWith(`${other}.`)));
  } else {
    withdraw((name) => (keys.find((key) => key.name === name)?.model ?? queryModel) === queryModel);
  }
}

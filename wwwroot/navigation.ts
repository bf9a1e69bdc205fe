// One step at a time. A new step aborts the one before it, and only the newest may touch the page or its history.

import { only, pairsOf, urlOf, withKey } from "./address.ts";
import { pending, setTyping, valuesOf } from "./controls.ts";
import { emit, log, settings } from "./dom.ts";
import { pause, rememberScroll, writeEntry } from "./entries.ts";
import { setLoading, showFault } from "./faults.ts";
import { abort, type Reply, send } from "./htmx.ts";
import { currentSearch, holder, keyNamed, manifest, show } from "./page.ts";
import { render, syncPage } from "./render.ts";
import { type Changes, readResponse } from "./response.ts";
import { showShallow } from "./shallow.ts";

export interface Step {
  /** The query that pending edits are laid over. By default it is where the page is going, or else where it is. */
  search?: string;
  hash?: string;
  history?: string | null | undefined;
  /** A position, or "top". */
  scroll?: string | number | null | undefined;
  isRestore?: true;
  /** The key of the text or range control that caused it. */
  typed?: string | false | undefined;
}

/** The step whose request is under way. */
export let running: Step | undefined;
let timer = 0;
let isComposing: boolean;
const waiting: ((isFailed?: boolean) => void)[] = [];

/** The key whose edits made the current entry. More of them replace it. */
let continued: Step["typed"];

/** Whether a post has changed the server's data since the regions were rendered. */
let isStale: boolean;

export const markStale = () => (isStale = true);

export const isBusy = () => running ?? (timer || isComposing);

export const setComposing = (value: boolean) => (isComposing = value);

/** Resolves, to whether the last request failed, once nothing is waiting or under way. */
export const settled = () => new Promise<boolean | void>((resolve) => (isBusy() ? waiting.push(resolve) : resolve()));

export const values = (): QueryValues =>
  Object.fromEntries(
    [...manifest.keys.map((key) => [key.name]), ...pairsOf(currentSearch()), ...pending].map(([name]) => {
      const texts = valuesOf(name!);
      return [name, keyNamed(name!)?.list || texts[1] ? [...texts] : texts[0] || null];
    }),
  );

function stop() {
  running = undefined;
  abort();
  clearTimeout(timer);
  timer = 0;
}

function finish(isFailed?: boolean) {
  running = undefined;
  setLoading(false);
  if (!isBusy()) for (const resolve of waiting.splice(0)) resolve(isFailed);
}

/** Drops the edits that are on their way, since the visitor has gone somewhere else. */
export function dropEdits() {
  pending.clear();
  continued = isComposing = false;
  setTyping();
}

export function cancel() {
  stop();
  dropEdits();
  finish();
}

/** Sends the pending edits after a delay. A throttled edit leaves a running delay alone. */
export function schedule(step: Step, delay = 0, isThrottled?: unknown) {
  if (isThrottled && timer) return;
  clearTimeout(timer);

  // The end of a composition is an edit, which schedules again.
  timer = setTimeout(() => (isComposing ? (timer = 0) : go(step)), Math.max(delay, pause()));
}

function arrive(step: Step, isPush: boolean, changes?: Changes) {
  const next = changes?.next ?? manifest;

  // A restored address keeps its own spelling, unless the handler has corrected it.
  const search = step.isRestore && only(location.search, Boolean) === next.query ? location.search : next.query;
  const isPushed = writeEntry(isPush && !step.isRestore, urlOf(search) + (step.hash || location.hash));
  continued = (isPushed || continued === step.typed) && step.typed;
  show(next);
  if (changes) render(changes);
  else syncPage();
  isStale = false;

  // For "top", as for anything that is no number, scrollTo takes 0.
  if (step.scroll || step.scroll === 0) scrollTo(scrollX, step.scroll as number);
  if (step.hash) document.getElementById(step.hash.slice(1))?.scrollIntoView();
  rememberScroll();
  finish();
  emit("query:change", { values: values() });
}

/** Takes a step. Given the reply to one of the app's own posts, it shows that instead of asking. */
export async function go(given: Step, posted?: Reply | "", isWhole = manifest.whole): Promise<unknown> {
  const step = { search: running?.search ?? currentSearch(), ...given };
  const sent = [...pending];
  const search = sent.reduce((query, [name, texts]) => withKey(query, name, texts), step.search);
  const kind = step.isRestore ? "restore" : sent[0] ? "edit" : "link";
  const succeed = (isPush: boolean, changes?: Changes) => {
    for (const [name, texts] of sent) if (pending.get(name) === texts) pending.delete(name);
    arrive(step, isPush, changes);
  };
  log(kind, search);
  stop();

  const shallow = !isStale && showShallow(search);
  if (shallow && (shallow[0] || step.isRestore)) {
    // Where only the fragment differs, the browser has scrolled already.
    if (!shallow[0]) step.scroll = null;
    return succeed(
      shallow.some((key) => (step.history ?? key.history ?? (key.name === continued && "replace")) !== "replace"),
    );
  }

  const details = [
    ...sent.map(([name]) => ["set", name]),
    ["continues", continued === step.typed && continued],
    ["history", step.history],
    ["whole", isWhole],
  ];
  const headers = {
    "Query-Request": kind,
    "Query-Step": String(new URLSearchParams(details.filter((pair) => pair[1]) as string[][])),
  };
  setTimeout(() => running === step && abort(), +settings.timeout!);
  running = step;
  setLoading(true);
  const reply = await (posted || send(holder!, urlOf(search), headers));
  if (running !== step || reply?.header("HX-Redirect") || reply?.header("HX-Refresh"))
    return running === step && finish();

  // A link's 404 is what a fresh load of it shows. An edit that is refused must leave the visitor where they can mend it.
  // But the page can only stay if it is that of the address, which it is not during Back.
  const status = posted ? 200 : (reply?.status ?? 0);
  if (currentSearch() === manifest.query && (!status || status >= (sent[0] ? 400 : 500))) {
    finish(true);
    return showFault(status, () => go(step));
  }

  const changes = status === 200 && readResponse(reply!.text);
  if (changes) return succeed(!reply!.header("HX-Replace-Url"), changes);
  if (status === 200 && !isWhole) return go(step, "", true);

  // The page may outlive the load, if the answer is a download.
  cancel();
  return search === currentSearch() || step.isRestore
    ? location.reload()
    : location.assign(urlOf(search) + location.hash);
}

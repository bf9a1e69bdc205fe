// What a walk can do. It runs in the page, since an update may replace an element between a driver's finding it and
// acting on it. An action is written as a call with JSON arguments, so that a failed walk can be printed and run again.

import { type Control, enter } from "../controls.ts";
import { judge } from "../laws/conduct.ts";
import { notingEdits, withdraw } from "../laws/edits.ts";
import { noteFocus } from "../laws/focus.ts";
import { disturbScroll } from "../laws/scroll.ts";
import { all, collapse, isInReach, isLive } from "../page.ts";
import { plan } from "../requests.ts";
import { expectMove, isMoving } from "../rest.ts";

/** Marks the document that a walk leaves for. */
const AWAY = "#away";

/** What sends the latest failed step again. */
let retry: (() => void) | undefined;

const actions = {
  click: (selector: string, text?: string) => {
    const element = find(selector, text);
    return element?.matches("a") ? press(element) : notingEdits(() => press(element));
  },
  shiftClick: (selector: string, text?: string) => press(find(selector, text), { shiftKey: true }),
  point: (selector: string, text?: string) => {
    find(selector, text)?.dispatchEvent(new PointerEvent("pointerover", { pointerType: "touch" }));
  },
  enter: (selector: string, ...values: string[]) => {
    const control = find(selector);
    if (control) notingEdits(() => enter(control as Control, values));
  },
  set: (changes: QueryChanges) => {
    withdraw((name) => name in changes);
    if (isLive()) queryHtmx.set(changes).catch(() => {});
  },
  escape: () => document.querySelector<HTMLDialogElement>("dialog:modal")?.close(),
  scroll: (top: number) => {
    scrollTo({ top, behavior: "instant" });

    // Nobody goes Back within the frame that they have scrolled in.
    return new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  },
  back: () => go(-1),
  forward: () => go(1),
  leave: () => {
    const url = harmlessUrl();
    if (!url) return;

    expectMove();
    location.assign(url + AWAY);
  },
  fail: (status: number) => {
    plan.failure = status;
  },
};

export type Verb = keyof typeof actions;

export function watchFailures(): void {
  addEventListener("query:error", (event) => (retry = (event as DocumentEventMap["query:error"]).detail.retry), true);
  addEventListener("query:change", () => (retry = undefined), true);
  addEventListener("submit", refusePost, true);
}

export function write<V extends Verb>(verb: V, ...values: Parameters<(typeof actions)[V]>): string {
  const given = values.filter((value) => value !== undefined);
  return `${verb}(${given.map((value) => JSON.stringify(value)).join(", ")})`;
}

/** An action whose element is not there does nothing. */
export function act(action: string, delay: number, refusesPosts: boolean): unknown {
  const [, verb = "", values = ""] = /^(\w+)\((.*)\)$/s.exec(action) ?? [];
  if (!Object.hasOwn(actions, verb)) {
    throw new Error(
      `"${action}" is no action of a walk. Use one of: ${Object.keys(actions).join(", ")}, delay, wait, rest.`,
    );
  }

  Object.assign(plan, { delay, refusesPosts });
  if (verb !== "fail") disturbScroll();
  const done: unknown = Reflect.apply(actions[verb as Verb], undefined, JSON.parse(`[${values}]`));
  noteFocus();
  return done;
}

/** Makes the server answer again, and presses Try again as a visitor would. Returns whether there was a failure. */
export function recover(): boolean {
  plan.failure = undefined;
  const button = document.querySelector<HTMLElement>(".query-error button");
  const own = retry;
  retry = undefined;
  judge(Boolean(button ?? own));
  if (button) {
    button.focus({ preventScroll: true });
    noteFocus();
    press(button);
  } else {
    own?.();
  }

  return Boolean(button ?? own);
}

export function endWalk(): void {
  Object.assign(plan, { delay: 0, failure: undefined, refusesPosts: false });
}

/** Whether the tab shows a page of the walk. From any other document, it starts on its way back. */
export function hasReturned(): boolean {
  if (isMoving() || document.readyState === "loading") return false;

  const isAway = location.hash === AWAY;
  if (!isAway && location.href !== "about:blank") return true;

  expectMove();
  history.go(isAway ? -1 : 1);
  return false;
}

/** Another document of this site that no visit can change: QueryHtmx's own script. */
export function harmlessUrl(): string | undefined {
  return document.querySelector<HTMLScriptElement>("script[data-retry-label]")?.src;
}

export function find(selector: string, text?: string): HTMLElement | undefined {
  return all(selector).find(
    (element) => isInReach(element) && (text === undefined || collapse(element.textContent) === text),
  );
}

function press(element: HTMLElement | undefined, keys: EventModifierInit = {}): void {
  element?.focus({ preventScroll: true });
  element?.dispatchEvent(
    new MouseEvent("click", { bubbles: true, cancelable: true, composed: true, view: window, ...keys }),
  );
}

function go(steps: -1 | 1): void {
  const { navigation } = window as { navigation?: Navigation };
  if (navigation && !(steps < 0 ? navigation.canGoBack : navigation.canGoForward)) return;

  expectMove();
  history.go(steps);
}

function refusePost(event: SubmitEvent): void {
  const method = event.submitter?.getAttribute("formmethod") ?? (event.target as Element).getAttribute("method");
  if (plan.refusesPosts && method?.toLowerCase() === "post") event.preventDefault();
}

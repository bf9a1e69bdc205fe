// Whether the page has come to rest.

import { all, isLive } from "./page.ts";
import { open } from "./requests.ts";

/** A download, or a move that the browser drops, begins like any other and never ends. */
const LONGEST_MOVE = 3000;

/** A request that began before the probe was there shows only in htmx's class, which a stream has for good. */
const LONGEST_UNSEEN_REQUEST = 2000;

const installed = Date.now();
let movingSince: number | undefined;

export function watchMoves(): void {
  addEventListener("beforeunload", expectMove);
  for (const type of ["popstate", "pageshow"]) addEventListener(type, () => (movingSince = undefined), true);
}

export function expectMove(): void {
  movingSince = Date.now();
}

/** Whether the tab is on its way to another entry or document. */
export function isMoving(): boolean {
  return movingSince !== undefined && Date.now() < movingSince + LONGEST_MOVE;
}

/** What the page is waiting for, or nothing. Without script no promise resolves, so there is none then. */
export function awaited(): string | Promise<string> {
  if (isMoving() || document.readyState !== "complete") return "the document";

  // Nothing can happen until the test lets it go.
  if (holdsStep()) return "";

  const request = [...open].find((other) => other.isAwaited);
  if (request) return `the answer from ${request.url}`;
  if (open.size === 0 && Date.now() < installed + LONGEST_UNSEEN_REQUEST && document.querySelector(".htmx-request"))
    return "htmx";
  if (document.querySelector(".htmx-swapping,.htmx-settling")) return "a swap of htmx's";
  if (all<HTMLIFrameElement>("iframe[src]:not([loading=lazy])").some(isLoading)) return "a frame";
  if (all("[name]").some((element) => Reflect.get(element, "isUpdatePending") === true)) return "a custom element";

  return isLive() ? pendingEdit() : "";
}

export function holdsStep(): boolean {
  return [...open].some((request) => request.isHeld && request.isStep);
}

/** A frame of another origin has no document to ask. */
function isLoading({ contentDocument: content, src }: HTMLIFrameElement): boolean {
  return (
    content !== null && (content.readyState !== "complete" || (content.URL === "about:blank" && src.startsWith("http")))
  );
}

/** It sets no timer, since a test may have stopped the page's clock. */
async function pendingEdit(): Promise<string> {
  let reason = "an edit that is not sent yet";
  void queryHtmx.settled().then(() => (reason = ""));
  await Array.from({ length: 20 }).reduce((turns: Promise<unknown>) => turns.then(() => {}), Promise.resolve());
  return reason;
}

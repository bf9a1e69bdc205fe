// Back and Forward, leaving and returning, and living beside hx-boost and the app's own htmx requests.

import { type Control, pending } from "./controls.ts";
import { emit, FORM, LINK, on } from "./dom.ts";
import { positions, rememberScroll } from "./entries.ts";
import { type Reply, watchHtmx } from "./htmx.ts";
import { cancel, dropEdits, go, isBusy, markStale, running } from "./navigation.ts";
import { adoptPage, holder, manifest, ownsAddress } from "./page.ts";
import { syncPage } from "./render.ts";

/** The page that was shown when the visitor went to another page's entry. htmx may still be about to swap that one in. */
let leftBehind: Element | undefined;

function traverse() {
  if (!ownsAddress()) {
    leftBehind = holder;
    cancel();
  } else if (leftBehind === holder) {
    location.reload();
  } else {
    dropEdits();
    void go({ search: location.search, isRestore: true, scroll: positions[location.href] });
  }
}

function onContent() {
  // A browser may have refilled controls from an earlier visit. What is being typed already counts as an edit.
  const focused = document.activeElement as Control;
  if (adoptPage() && holder) {
    if (focused.value !== focused.defaultValue) emit("input", {}, focused);
    syncPage();
  }
}

function onRequest(source: Element, headers: Record<string, string>, isGet: boolean) {
  if (ownsAddress() && headers["HX-Boosted"]) return source.matches(LINK + "," + FORM) || cancel();
  if (ownsAddress() && !isGet && !source.closest("[hx-select]")) {
    headers["Query-Request"] = "post";
    if (manifest.whole) headers["Query-Step"] = "whole=1";
  }
}

function onReply(reply: Reply) {
  const search = reply.header("Query-Location");

  // Another page is about to be swapped in.
  if (reply.sent["HX-Boosted"]) cancel();
  if (search && ownsAddress()) {
    markStale();

    // A post's answer is for the state that it was sent from. If the visitor has moved on, the present state is fetched instead.
    const hasMovedOn = isBusy() || pending.size || reply.sent["HX-Current-URL"] !== location.href;
    void (hasMovedOn ? go(running ?? {}) : go({ search }, reply.text && reply));
  }
}

export function watchLifecycle() {
  watchHtmx(onContent, onRequest, onReply, ownsAddress);
  on("popstate", traverse);
  on("pagehide", cancel);
  on<PageTransitionEvent>("pageshow", (event) => event.persisted && traverse());

  // During a restore the browser scrolls the old content, which says nothing of the entry.
  on("scroll", () => running?.isRestore || rememberScroll());
  onContent();
}

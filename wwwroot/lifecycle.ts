// Back and Forward, leaving and returning, and living beside hx-boost and the app's own htmx requests.

import { type Control, setTyping } from "./controls.ts";
import { FORM, LINK, on } from "./dom.ts";
import { positions, rememberScroll } from "./entries.ts";
import { type Reply, watchHtmx } from "./htmx.ts";
import { cancel, dropEdits, go, isBusy, markStale, running } from "./navigation.ts";
import { adoptPage, holder, manifest, ownsAddress } from "./page.ts";
import { syncPage } from "./render.ts";

/** The page that was shown when the visitor went to another page's entry. htmx may still be about to swap that one in. */
let leftBehind: Element | undefined;

/** Where the app's latest post was sent from. */
let postedFrom: string;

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
  // A browser may have refilled controls from an earlier visit. What is being typed already stays.
  if (adoptPage() && holder) {
    setTyping(document.activeElement as Control);
    syncPage();
  }
}

function onRequest(source: Element, headers: Record<string, string>, isGet: boolean) {
  if (!ownsAddress()) return false;
  if (headers["HX-Boosted"]) return source.matches(LINK + "," + FORM) || cancel();
  if (!isGet && !source.closest("[hx-select]")) {
    headers["Query-Request"] = "post";
    if (manifest.whole) headers["Query-Step"] = "whole=1";
    postedFrom = location.href;
  }
  return false;
}

/** A post's answer is for the state that it was sent from. If the visitor has moved on, the present state is fetched instead. */
function onReply(reply: Reply) {
  const search = reply.header("Query-Location");
  if (search && ownsAddress() && markStale()) void (isBusy() || postedFrom !== location.href ? go({}) : go({ search }, reply.text && reply));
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

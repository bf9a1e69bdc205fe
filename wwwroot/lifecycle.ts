import type { Controls } from "./controls/controls.ts";
import type { Hooks } from "./controls/hooks.ts";
import type { RowSelection } from "./controls/selection.ts";
import { hasWidgets } from "./controls/widgets.ts";
import { all, on, ROOT, warn } from "./dom.ts";
import type { Gestures } from "./gestures.ts";
import type { Neighbour, OwnRequest, Reply, SentPost, Swap } from "./htmx/htmx.ts";
import type { PageView } from "./page/page-view.ts";
import type { Refreshes } from "./page/refreshes.ts";
import type { Memory } from "./requests/memory.ts";
import { carryShallowKeys, isPoll } from "./requests/own-requests.ts";
import type { PostForms } from "./requests/post-forms.ts";
import { markPost, readPost } from "./requests/posts.ts";
import type { Context } from "./requests/response.ts";

interface Parts extends Context {
  view: PageView;
  controls: Controls;
  gestures: Gestures;
  hooks: Hooks;
  selection: RowSelection;
  postForms: PostForms;
  refreshes: Refreshes;
  memory: Memory | undefined;
}

/** Pages that come and go: by loads, by Back and Forward, by hx-boost and by the app's other htmx requests. */
export class Lifecycle implements Neighbour {
  readonly #parts: Parts;
  /** The page that was shown when the visitor went to another page's entry. htmx may still be about to swap that one in. */
  #leftBehind: Element | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  watch(): void {
    on("popstate", () => {
      this.#parts.controls.dropDrafts(() => true);
      this.#traverse();
    });
    on("pagehide", () => {
      this.#forgetOtherStates();
      this.#parts.navigation.left();
    });
    on<PageTransitionEvent>("pageshow", (event) => {
      // Back shows what the HTTP cache has, however old that is.
      const load = performance.getEntriesByType("navigation")[0] as PerformanceNavigationTiming | undefined;
      const isCached = event.persisted || (load?.type === "back_forward" && !load.transferSize);
      if (isCached && this.#parts.page.ownsAddress) this.#parts.navigation.returned();
      if (event.persisted) this.#traverse();
    });

    this.#followParser();
  }

  requesting(request: OwnRequest): boolean {
    const parts = this.#parts;
    if (!request.isGet) this.#expectNewData();
    if (!parts.page.ownsAddress) return true;

    if (request.headers["HX-Boosted"]) {
      parts.navigation.left();
    } else if (isPoll(request, parts)) {
      void parts.refreshes.run();
      return false;
    } else {
      carryShallowKeys(request, parts);
      markPost(request, parts);
      if (!request.isGet) parts.selection.notePost(request.source);
    }

    return true;
  }

  sending(request: OwnRequest): SentPost | undefined {
    return this.#parts.postForms.sending(request);
  }

  replied(request: OwnRequest, reply: Reply): Swap | undefined {
    const { page, navigation, selection } = this.#parts;
    if (!request.isGet) this.#expectNewData();

    // Another page is about to be swapped in.
    if (request.headers["HX-Boosted"]) navigation.left();
    if (!page.ownsAddress) return undefined;

    // A post that shows the page again may be asking for another try, with the same rows.
    const asksForRefresh = reply.header("Query-Refresh") !== null;
    const isDone = asksForRefresh || (reply.header("Query-Location") !== null && reply.text === "");
    if (isDone && !request.isGet) selection.clearPosted(request.source);
    if (asksForRefresh) navigation.refresh();
    return readPost(request, reply, this.#parts);
  }

  incoming(nodes: Node[]): void {
    const { baseline } = this.#parts;
    for (const node of baseline.keeps ? nodes : []) {
      if (baseline.has(node)) continue;

      baseline.noteSwappedIn(node);
      const roots = node instanceof Element ? [node, ...all(ROOT, node)].filter((root) => root.matches(ROOT)) : [];
      for (const root of roots) baseline.record(root);
    }
  }

  swapped(): void {
    const { page, baseline, navigation, view, controls, gestures } = this.#parts;
    const manifest = page.adopt();
    if (!manifest) return;

    const roots = page.roots();
    for (const root of roots) this.#record(root);
    controls.readMarkup(roots.map((root) => baseline.copyOf(root)));
    this.#forgetOtherStates();
    navigation.opened(manifest);

    // A browser may have refilled controls from an earlier visit. What is being typed already counts as an edit.
    const focused = document.activeElement as HTMLInputElement;
    const isTyped = focused.matches("input,textarea") && focused.value !== focused.defaultValue;
    if (isTyped && controls.has(focused) && !focused.matches("[type=checkbox],[type=radio]"))
      gestures.edit(focused, true);
    view.showOpened();
  }

  settled(): void {
    this.#parts.selection.show();
    this.#parts.hooks.run();
  }

  restores(): boolean {
    return this.#parts.page.ownsAddress;
  }

  #forgetOtherStates(): void {
    this.#parts.memory?.reset();
    this.#parts.prefetch.reset();
  }

  #expectNewData(): void {
    this.#parts.memory?.suspend();
    this.#parts.prefetch.suspend();
  }

  #traverse(): void {
    const { page, navigation } = this.#parts;
    if (!page.ownsAddress) {
      this.#leftBehind = page.holder;
      navigation.left();
    } else if (this.#leftBehind === page.holder) {
      location.reload();
    } else {
      navigation.traversed();
    }
  }

  /** Roots that come after the script are recorded as each one ends, which is before the next script runs. */
  #followParser(): void {
    const look = () => {
      for (const root of all(ROOT).filter(isParsed)) this.#record(root);
    };
    const observer = new MutationObserver(look);
    const finish = () => {
      observer.disconnect();
      this.swapped();
      look();
      this.settled();
    };

    if (document.readyState !== "loading") {
      finish();
      return;
    }

    this.swapped();
    observer.observe(document, { childList: true, subtree: true });
    document.addEventListener("readystatechange", finish, { once: true });
  }

  #record(root: Element): void {
    const { baseline } = this.#parts;
    if (!baseline.keeps || baseline.has(root)) return;

    if (hasWidgets(root))
      warn("keep takes these widgets for the server's markup. Put <query-scripts> before their set-up.", root);
    baseline.record(root);
  }
}

function isParsed(element: Element): boolean {
  for (let node: Node | null = element; node; node = node.parentNode) {
    if (node.nextSibling) return true;
  }

  return document.readyState !== "loading";
}

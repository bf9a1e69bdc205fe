import { afterPaint } from "../dom.ts";
import type { Manifest } from "../state/manifest.ts";
import type { Transport } from "../state/surroundings.ts";
import { traitsOf, type Visit } from "../state/visit.ts";
import type { Context } from "./response.ts";
import { pairRoots, type Update } from "./update.ts";

/** A page as the server wrote it. */
interface Remembered {
  manifest: Manifest;
  title: string;
  roots: DocumentFragment;
  /** The length of its HTML. */
  size: number;
}

const MOST_PAGES = 20;
const MOST_CHARACTERS = 2_000_000;

/** htmx's own way to keep a page out of its history cache. The manifest's element always has it. */
const OPTED_OUT = ":is([hx-history=false],[data-hx-history=false]):not([data-query-page])";

/** Answers Back and Forward with the pages that the visitor has left, and passes every other visit on. */
export class Memory implements Transport {
  readonly #network: Transport;
  readonly #context: () => Context;
  /** By their queries. The one that was left last comes last. */
  readonly #pages = new Map<string, Remembered>();
  /** The page that is shown, copied ahead so that the next step need not wait for that. */
  #shown: Remembered | undefined;
  /** Whether a post has made the page that is shown out of date, or may have put a one-time message into it. */
  #isShownSpoiled = false;

  constructor(network: Transport, context: () => Context) {
    this.#network = network;
    this.#context = context;
  }

  send(visit: Visit): void {
    const { navigation, transitions } = this.#context();
    const { cause } = visit.step;
    if (navigation.isStale) this.suspend();

    const isKnown = cause === "restore" && this.#pages.has(this.#keyOf(visit.search));
    if (isKnown && transitions.appliesTo(visit.step)) {
      transitions.run(() => this.#recall(visit));
    } else if (isKnown) {
      queueMicrotask(() => this.#recall(visit));
    } else if (cause === "revalidation") {
      afterPaint(() => this.#ask(visit));
    } else {
      this.#network.send(visit);
    }

    if (!this.#isShownSpoiled && !traitsOf(visit.step).isRefresh) this.#rememberShown();
  }

  abort(): void {
    this.#network.abort();
  }

  /** The visitor goes to another page. */
  reset(): void {
    this.#pages.clear();
    this.#shown = undefined;
    this.#isShownSpoiled = false;
  }

  /** A post may be changing the data. */
  suspend(): void {
    this.reset();
    this.#isShownSpoiled = true;
  }

  /** The page has changed: by an update, or else by a shallow key. */
  noteChange(update: Update | undefined): void {
    if (update) this.#isShownSpoiled = update.isAfterPost;
    afterPaint(() => {
      const { page, navigation } = this.#context();
      if (page.ownsAddress && navigation.state === "resting" && !this.#isShownSpoiled) this.#copyShown();
    });
  }

  #ask(visit: Visit): void {
    if (this.#context().navigation.isCurrent(visit)) this.#network.send(visit);
  }

  /** The update uses the nodes up. They are remembered anew when the visitor leaves. */
  #recall(visit: Visit): void {
    const { page, navigation } = this.#context();
    const key = this.#keyOf(visit.search);
    const known = navigation.isCurrent(visit) ? this.#pages.get(key) : undefined;
    const pairs = known && pairRoots(known.roots, page);
    if (!pairs) {
      this.#ask(visit);
      return;
    }

    const { manifest, title } = known;
    this.#pages.delete(key);
    this.#shown = undefined;
    navigation.recalled(visit, { manifest, title, pairs, isPush: false, isAfterPost: false, added: [] });
  }

  #rememberShown(): void {
    const shown = this.#copyShown();
    const key = this.#keyOf(shown.manifest.query);
    this.#pages.delete(key);
    if (shown.size > MOST_CHARACTERS || document.querySelector(OPTED_OUT)) return;

    this.#pages.set(key, { ...shown, title: document.title });
    while (this.#isOverfull) this.#pages.delete(this.#pages.keys().next().value!);
  }

  /** From the baseline, since the first page came in no response, and the document holds what scripts have added. */
  #copyShown(): Remembered {
    const { page, baseline, navigation } = this.#context();
    const { manifest } = navigation.page;
    if (this.#shown?.manifest === manifest) return this.#shown;

    const copies = page.roots().map((root) => baseline.copyOf(root).cloneNode(true) as Element);
    const size = copies.reduce((sum, copy) => sum + copy.outerHTML.length, 0);

    // In a template's inert document, no image loads.
    const roots = document.createElement("template").content;
    roots.append(...copies);
    this.#shown = { manifest, title: document.title, roots, size };
    return this.#shown;
  }

  get #isOverfull(): boolean {
    const size = [...this.#pages.values()].reduce((sum, page) => sum + page.size, 0);
    return this.#pages.size > MOST_PAGES || size > MOST_CHARACTERS;
  }

  #keyOf(search: string): string {
    return this.#context().navigation.page.only(search, () => true);
  }
}

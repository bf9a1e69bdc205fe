import type { Manifest } from "../state/manifest.ts";
import type { Transport } from "../state/surroundings.ts";
import { isRefresh, type Visit } from "../state/visit.ts";
import type { Context } from "./response.ts";
import { pairRoots } from "./update.ts";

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

  constructor(network: Transport, context: () => Context) {
    this.#network = network;
    this.#context = context;
  }

  send(visit: Visit): void {
    const { navigation, transitions } = this.#context();
    const { isStale } = navigation;
    if (isStale) this.forget();

    const known = visit.step.cause === "restore" ? this.#pages.get(this.#keyOf(visit.search)) : undefined;
    if (known && transitions.appliesTo(visit.step)) {
      transitions.run(() => this.#recall(visit, known));
    } else if (known) {
      queueMicrotask(() => this.#recall(visit, known));
    } else {
      this.#network.send(visit);
    }

    if (!isStale && !isRefresh(visit.step)) this.#rememberShown();
  }

  abort(): void {
    this.#network.abort();
  }

  forget(): void {
    this.#pages.clear();
  }

  #recall(visit: Visit, { manifest, title, roots }: Remembered): void {
    const { page, navigation } = this.#context();
    const pairs = pairRoots(roots.cloneNode(true) as DocumentFragment, page);
    if (pairs) {
      navigation.recalled(visit, { manifest, title, pairs, isPush: false, isAfterPost: false, added: [] });
    } else {
      this.#network.send(visit);
    }
  }

  /** From the baseline, since the first page came in no response, and the document holds what scripts have added. */
  #rememberShown(): void {
    const { page, baseline, navigation } = this.#context();
    const { manifest } = navigation.page;
    const copies = page.roots().map((root) => baseline.copyOf(root).cloneNode(true) as Element);
    const size = copies.reduce((sum, copy) => sum + copy.outerHTML.length, 0);
    const key = this.#keyOf(manifest.query);
    this.#pages.delete(key);
    if (size > MOST_CHARACTERS || document.querySelector(OPTED_OUT)) return;

    // In a template's inert document, no image loads.
    const roots = document.createElement("template").content;
    roots.append(...copies);
    this.#pages.set(key, { manifest, title: document.title, roots, size });
    while (this.#isOverfull) this.#pages.delete(this.#pages.keys().next().value!);
  }

  get #isOverfull(): boolean {
    const size = [...this.#pages.values()].reduce((sum, page) => sum + page.size, 0);
    return this.#pages.size > MOST_PAGES || size > MOST_CHARACTERS;
  }

  #keyOf(search: string): string {
    return this.#context().navigation.page.only(search, () => true);
  }
}

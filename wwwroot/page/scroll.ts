import { contains, on } from "../dom.ts";
import { Anchor } from "./anchor.ts";
import { Bookmark } from "./bookmark.ts";
import { entryName } from "./entries.ts";
import type { Page } from "./page.ts";

/** Where the window and each scrolled pane are. */
interface Place {
  top: number;
  panes: { bookmark: Bookmark; left: number; top: number }[];
}

/** The place that an update finds. */
interface Departure extends Place {
  anchor: Anchor;
}

/** Browsers keep no more entries than this. */
const REMEMBERED = 100;

/** Remembers where each history entry was scrolled to, in the window and in panes that scroll on their own. */
export class Scroll {
  readonly #page: Page;
  readonly #places = new Map<string, Place>();
  readonly #panes = new Map<Element, Bookmark>();
  /** The entry that is shown. None during Back, when the browser scrolls the old content, which says nothing of it. */
  #entry: string | undefined;

  constructor(page: Page) {
    this.#page = page;
    on("popstate", () => {
      this.#entry = undefined;
    });
    on("scroll", ({ target }) => {
      if (target instanceof Element) this.#track(target);
      if (this.#entry === entryName()) this.#remember();
    });
  }

  /** To be called before an update. */
  leave(): Departure {
    // A pane's scroll event may not have come yet.
    for (const region of this.#page.regions()) {
      for (let pane: Element | null = region; pane; pane = pane.parentElement) {
        if (pane.scrollTop > 0 && pane !== document.scrollingElement) this.#track(pane);
      }
    }

    const place = this.#remember();
    const panes = [...this.#panes.keys()];
    const roots = this.#page.roots().filter((root) => !panes.some((pane) => contains(pane, root)));
    return { ...place, anchor: new Anchor(roots, (element) => this.#panes.has(element)) };
  }

  /** To be called after it. Panes that are new take the position of their forerunners, unless the step says otherwise. */
  arrive(left: Departure, scroll?: "top" | "restore", hash?: string): void {
    const place = scroll === "restore" ? this.#places.get(entryName()) : undefined;
    for (const { bookmark, ...position } of left.panes) {
      const pane = bookmark.find();
      if (pane && !this.#panes.has(pane)) this.#scrollPane(pane, position);
    }

    if (!scroll) left.anchor.restore();
    if (place) this.#goTo(place, [...this.#panes.keys()]);
    if (scroll === "top") this.#goTo({ top: 0, panes: [] }, this.#resultPanes());
    if (hash) document.getElementById(hash.slice(1))?.scrollIntoView();
    this.opened();
  }

  /** The document now shows the address bar. */
  opened(): void {
    this.#entry = entryName();
    this.#remember();
  }

  #goTo(place: Place, reset: Element[]): void {
    for (const pane of reset) this.#scrollPane(pane, { top: 0 });
    for (const { bookmark, ...position } of place.panes) {
      const pane = bookmark.find();
      if (pane) this.#scrollPane(pane, position);
    }

    scrollTo({ top: place.top, behavior: "instant" });
  }

  #scrollPane(pane: Element, position: ScrollToOptions): void {
    pane.scrollTo({ ...position, behavior: "instant" });
    this.#track(pane);
  }

  /** A pane of filters beside the results stays where it is. */
  #resultPanes(): Element[] {
    const results = this.#page.results();
    const holdsResults = (pane: Element) => results.some((region) => contains(pane, region) || contains(region, pane));
    return [...this.#panes.keys()].filter(holdsResults);
  }

  /** Only panes around or within a region depend on the state. */
  #track(pane: Element): void {
    if (this.#panes.has(pane)) return;

    const isNear = (region: Element) => contains(pane, region) || contains(region, pane);
    if (this.#page.regions().some(isNear)) this.#panes.set(pane, new Bookmark(pane, { className: pane.classList[0] }));
  }

  #remember(): Place {
    for (const pane of this.#panes.keys()) {
      if (!pane.isConnected) this.#panes.delete(pane);
    }

    const panes = [...this.#panes].map(([pane, bookmark]) => ({
      bookmark,
      left: pane.scrollLeft,
      top: pane.scrollTop,
    }));
    const place = { top: scrollY, panes };
    if (this.#entry !== undefined) {
      this.#places.delete(this.#entry);
      this.#places.set(this.#entry, place);
    }

    if (this.#places.size > REMEMBERED) this.#places.delete(this.#places.keys().next().value!);
    return place;
  }
}

import { all, contains, emit, LINK, on, remove, setAttribute } from "../dom.ts";
import { focusOn } from "./focus.ts";
import type { Page } from "./page.ts";

/** What lies over the page, and would hide an alert that is not within it. Bootstrap marks its own with aria-modal. */
const OVERLAYS = ":modal,[popover]:popover-open:has([name]),[aria-modal=true]";

interface Fault {
  alert: Element;
  /** The post form that has failed, or the results that a step is for. */
  home: Element | undefined;
  /** The link that has failed, if the top of its results is scrolled out of sight. The alert then stands by it. */
  link: Element | undefined;
  isOfPost: boolean;
}

/** What the visitor sees of a request that is under way, or that has failed. */
export class Faults {
  readonly #page: Page;
  readonly #texts: { message: string; retry: string };
  #fault: Fault | undefined;

  constructor(page: Page, texts: { message: string; retry: string }) {
    this.#page = page;
    this.#texts = texts;
    on("toggle close hidden.bs.modal hidden.bs.offcanvas", () => this.place());
  }

  /** A post's alert outlasts whatever the visitor has not asked for. */
  showLoading(isLoading: boolean): void {
    if (isLoading || !this.#fault?.isOfPost) this.#clear();
    for (const region of this.#page.regions()) {
      setAttribute(region, "aria-busy", isLoading ? "true" : null);
      region.classList.toggle("query-loading", isLoading);
    }
  }

  showFault(status: number, retry: () => void, source: Element | undefined, isOfPost = false): void {
    if (!emit("query:error", { status, retry })) return;

    const button = Object.assign(document.createElement("button"), { type: "button", textContent: this.#texts.retry });
    button.addEventListener("click", retry);
    const alert = Object.assign(document.createElement("div"), { className: "query-error", role: "alert" });
    alert.append(this.#texts.message, " ", button);

    this.#clear();
    const home = isOfPost ? source : this.#page.resultsFor(source);
    const isFarDown = source?.matches(LINK) && home && contains(home, source) && home.getBoundingClientRect().top < 0;
    this.#fault = { alert, home, link: isFarDown ? source : undefined, isOfPost };
    this.place();
    alert.scrollIntoView({ block: "nearest" });
  }

  /** A step's alert stays while a post is sent, since that step's edits are still unsent. */
  clearPost(): void {
    if (this.#fault?.isOfPost) this.#clear();
  }

  #clear(): void {
    const { alert, link } = this.#fault ?? {};
    this.#fault = undefined;
    if (!alert) return;

    // On a page without regions, it stands at the top of the body.
    const beside = alert.parentElement === document.body ? alert.nextElementSibling : alert.parentElement;
    if (contains(alert, document.activeElement)) focusOn(link?.isConnected ? link : beside);
    remove(alert);
  }

  /** Puts the alert where it can be seen. To be called again after anything that may have hidden or removed it. */
  place(): void {
    if (!this.#fault) return;

    const { alert, home, link, isOfPost } = this.#fault;
    const overlay = all(OVERLAYS).at(-1);
    const isInSight = home?.isConnected && (!overlay || contains(overlay, home));
    const place = isInSight ? home : this.#placeInSight(overlay);

    // Neither a drawing nor a table can hold it.
    const outer = place.closest("svg") ?? (place.matches("table,thead,tbody,tr") ? place.closest("table") : null);
    const parent = outer?.parentNode ?? place;
    const next = [...place.childNodes].find((child) => link && contains(child, link)) ?? place.firstChild;
    if (alert.parentNode !== parent) parent.insertBefore(alert, outer ?? (isOfPost && isInSight ? null : next));
  }

  #placeInSight(overlay: Element | undefined): Element {
    return overlay?.querySelector(".modal-content") ?? overlay ?? this.#page.results()[0] ?? document.body;
  }
}

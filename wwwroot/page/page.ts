import { all, FORM, LINK, REGION, ROOT } from "../dom.ts";
import type { Manifest } from "../state/manifest.ts";
import { partsOf } from "../state/query.ts";

const HOLDER = "[data-query-page]";
const LINE = "p,span,h1,h2,[role=status],[role=alert]";

/**
 * Which page the document shows, and which elements are that page's. htmx may swap another page in, or bring one's
 * regions into a modal, where they keep their own address.
 */
export class Page {
  /** The element that the manifest came in. It is gone once hx-boost has swapped the body. */
  #holder: Element | undefined;
  readonly #seen = new WeakSet<Element>();
  /** The server's path, which the address bar may spell otherwise. */
  #path = "";
  #shownPathname = "";
  /** Where the address bar was when a page last came or went. */
  #lastPathname: string | undefined;

  get holder(): Element | undefined {
    return this.#holder?.isConnected ? this.#holder : undefined;
  }

  get ownsAddress(): boolean {
    return this.holder !== undefined && this.#shownPathname === location.pathname;
  }

  /** A partial response has its roots side by side, where a parser takes one from within an svg for HTML. */
  get needsWholePages(): boolean {
    return this.roots().some((root) => !(root instanceof HTMLElement) && !(root instanceof SVGSVGElement));
  }

  /** Looks at the document again. Returns the manifest of a page that has newly come to the address bar's path. */
  adopt(): Manifest | undefined {
    const hasMoved = this.#lastPathname !== location.pathname;
    if (document.readyState !== "loading") this.#lastPathname = location.pathname;

    for (const holder of all<HTMLTemplateElement>(HOLDER)) {
      if (this.#seen.has(holder)) continue;

      // Within an svg, a template is an element like any other.
      this.#seen.add(holder);
      const manifest: Manifest = JSON.parse((holder.content ?? holder).textContent);
      const isHere = isSamePath(manifest.path, location.pathname) || hasMoved;
      if (isHere && !this.ownsAddress) {
        this.#take(holder, manifest);
        return manifest;
      }
    }

    // The holder stands outside the roots, so it can outlast them.
    if (this.holder && this.roots().length === 0) this.holder.remove();
    return undefined;
  }

  owns(element: Element): boolean {
    const home = element.closest(`${LINK},${FORM},${ROOT}`);
    const url = home?.getAttribute("data-query-root") ?? home?.getAttribute("href") ?? home?.getAttribute("action");
    const { path } = partsOf(url ?? "");
    return this.holder !== undefined && (path === "" || isSamePath(path, this.#path));
  }

  /** A region in the layout may hold the page's own roots, which are then part of it. */
  roots(scope: ParentNode = document): Element[] {
    return all(ROOT, scope).filter((root) => this.owns(root) && !root.parentElement?.closest(ROOT));
  }

  regions(): HTMLElement[] {
    return all(REGION).filter((region) => this.owns(region));
  }

  /** The regions that show results, unlike those among a form's controls, or one with a line of text. */
  results(): HTMLElement[] {
    const regions = this.regions().filter((region) => region.closest("body") && !region.matches("dialog"));
    const outsideForms = regions.filter((region) => !region.closest(FORM));
    const blocks = outsideForms.filter((region) => !region.matches(LINE));
    return [blocks, outsideForms].find((found) => found.length > 0) ?? regions;
  }

  /** The results that a link or form is for: those around it, or else the next ones. */
  resultsFor(source: Element | undefined): HTMLElement | undefined {
    const results = this.results();
    const find = (position: number) =>
      results.find(
        (region) => source?.isConnected && Node.prototype.compareDocumentPosition.call(source, region) & position,
      );
    return find(Node.DOCUMENT_POSITION_CONTAINS) ?? find(Node.DOCUMENT_POSITION_FOLLOWING) ?? results[0];
  }

  #take(holder: Element, manifest: Manifest): void {
    this.#holder?.remove();
    this.#holder = holder;
    this.#path = manifest.path;
    this.#shownPathname = location.pathname;
    this.#lastPathname = location.pathname;

    // Within a root, an update would remove it.
    for (let root = holder.closest(ROOT); root; root = holder.closest(ROOT)) {
      root.parentNode!.insertBefore(holder, root.nextSibling);
    }
  }
}

/** As the server compares them: whatever the case, the escapes and a trailing slash. */
export function isSamePath(path: string, other: string): boolean {
  return path === other || comparable(path) === comparable(other);
}

function comparable(path: string): string {
  const { pathname } = new URL(location.origin + path);
  const decoded = new URLSearchParams(`path=${pathname.replaceAll("&", "%26")}`).get("path")!;
  return decoded.toLowerCase().replace(/\/+$/, "");
}

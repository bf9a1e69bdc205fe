import { all } from "../dom.ts";

/** Finds an element again after an update has replaced it: by its id, or by its place among its like under the nearest id. */
export class Bookmark {
  readonly #selector: string;
  readonly #text: string | undefined;
  readonly #index: number;

  /** Elements are alike if they have the same tag, the given class and the given text. */
  constructor(element: Element, like: { className?: string | undefined; text?: string | undefined }) {
    const scope = element.closest("[id]");
    const outer = scope ? `#${CSS.escape(scope.getAttribute("id")!)}` : "";
    const inner = CSS.escape(element.localName) + (like.className ? `.${CSS.escape(like.className)}` : "");
    this.#selector = scope === element ? outer : `${outer} ${inner}`;
    this.#text = scope === element ? undefined : like.text;
    this.#index = this.#alike().indexOf(element as HTMLElement);
  }

  find(): HTMLElement | undefined {
    return this.#alike()[this.#index];
  }

  #alike(): HTMLElement[] {
    return all(this.#selector).filter((element) => this.#text === undefined || labelOf(element) === this.#text);
  }
}

/** A column's link says its rank in the order too, which changes. */
export function labelOf(element: Element): string {
  return element.getAttribute("data-query-orders") ?? element.textContent;
}

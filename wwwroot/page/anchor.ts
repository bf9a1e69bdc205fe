import { Bookmark } from "./bookmark.ts";

/**
 * Keeps what the visitor is reading in place when content above it grows or shrinks. Browsers do that only while the
 * very element stays.
 */
export class Anchor {
  readonly #bookmark: Bookmark | undefined;
  readonly #top: number = 0;

  /** Nothing within a pane says where the window should be. */
  constructor(roots: Element[], isPane: (element: Element) => boolean) {
    let anchor: Element | undefined;
    for (let inner = roots.find(spansTop); inner && !isRow(inner); inner = [...inner.children].find(spansTop)) {
      anchor = inner;
      if (isPane(inner)) break;
    }

    if (!anchor) return;
    this.#bookmark = new Bookmark(anchor, { className: anchor.classList[0] });
    this.#top = anchor.getBoundingClientRect().top;
  }

  restore(): void {
    const box = this.#bookmark?.find()?.getBoundingClientRect();
    if (box?.height) scrollBy({ top: box.top - this.#top, behavior: "instant" });
  }
}

function spansTop(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return top < 0 && bottom > 0;
}

/** A row may be sorted to anywhere, and the window should not follow it. */
function isRow(element: Element): boolean {
  const isAlike = (other: Element | null) =>
    other?.nodeName === element.nodeName && other.classList[0] === element.classList[0];
  return isAlike(element.previousElementSibling) || isAlike(element.nextElementSibling);
}

/**
 * What the server wrote, for telling its changes from those of scripts: an inert copy of each root, and which live
 * node each of its nodes stands for. A node that was never recorded is its own baseline, and without keep none is.
 */
export class Baseline {
  readonly keeps: boolean;
  readonly #inert = document.createElement("template").content.ownerDocument;
  readonly #copies = new WeakMap<Node, Node>();
  readonly #originals = new WeakMap<Node, Node>();
  readonly #swappedIn = new WeakSet<Node>();

  constructor(keeps: boolean) {
    this.keeps = keeps;
  }

  has(node: Node): boolean {
    return this.#copies.has(node);
  }

  /** To be called before any script has touched it. */
  record(root: Element): void {
    if (!this.keeps || this.has(root)) return;

    const nodes = document.createTreeWalker(root);
    const copies = document.createTreeWalker(this.#inert.importNode(root, true));
    do {
      this.#link(nodes.currentNode, copies.currentNode);
    } while (nodes.nextNode() && copies.nextNode());
  }

  copyOf<T extends Node>(node: T): T {
    return (this.#copies.get(node) as T | undefined) ?? node;
  }

  liveOf<T extends Node>(copy: T): T {
    return (this.#originals.get(copy) as T | undefined) ?? copy;
  }

  /** A live node now stands for its new version. */
  advance(live: Node, next: Node): void {
    const copy = this.#copies.get(next);
    if (copy) this.#link(live, copy);
  }

  /** A live node was left as it is, so its old copy takes the place of its new version's. */
  retain(live: Node, next: Node): void {
    this.#graft(live, next);
  }

  /** A part of a root was patched on its own, so its new copy takes the place of the old one. */
  replace(live: Node, next: Node): void {
    this.#graft(next, live);
  }

  /** Makes a change that the server would have made, so that it counts as the server's. */
  rewrite(element: Element, change: (element: Element) => void): void {
    for (const version of new Set([element, this.copyOf(element)])) change(version);
  }

  /** What the app's own htmx requests bring is the server's content too, which goes out of date, and no widget's. */
  noteSwappedIn(node: Node): void {
    this.#swappedIn.add(node);
  }

  isSwappedIn(node: Node): boolean {
    return this.#swappedIn.has(node);
  }

  #graft(kept: Node, replaced: Node): void {
    const copy = this.#copies.get(kept);
    const place = this.#copies.get(replaced);
    if (copy && place) place.parentNode?.replaceChild(copy, place);
  }

  #link(live: Node, copy: Node): void {
    this.#copies.set(live, copy);
    this.#originals.set(copy, live);
  }
}

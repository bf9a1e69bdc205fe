// Properties, since a WeakMap with an entry for each node slows down the collection of garbage.
const COPY = Symbol("copy");
const LIVE = Symbol("live");

type Linked<T extends Node> = T & { [COPY]?: T; [LIVE]?: T | undefined };

/**
 * What the server wrote, for telling its changes from those of scripts: an inert copy of each root, and which live
 * node each of its nodes stands for. A node that was never recorded is its own baseline, and without keep none is.
 */
export class Baseline {
  #keeps: boolean;
  readonly #inert = document.createElement("template").content.ownerDocument;
  readonly #swappedIn = new WeakSet<Node>();
  /** The former copies of the nodes that an update has advanced. */
  readonly #superseded: Linked<Node>[] = [];

  constructor(keeps: boolean) {
    this.#keeps = keeps;
  }

  /** A load-more link turns it on for good, since the rows above it must stay as they are. */
  get keeps(): boolean {
    this.#keeps ||= document.querySelector("[data-query-more]") !== null;
    return this.#keeps;
  }

  has(node: Node): boolean {
    return COPY in node;
  }

  /** To be called before any script has touched it. */
  record(root: Element): void {
    if (!this.keeps || this.has(root)) return;

    const nodes = document.createTreeWalker(root);
    const copies = document.createTreeWalker(this.#inert.importNode(root, true));
    this.#link(root, copies.root);
    for (let node = nodes.nextNode(); node; node = nodes.nextNode()) this.#link(node, copies.nextNode()!);
  }

  copyOf<T extends Node>(node: Linked<T>): T {
    return node[COPY] ?? node;
  }

  liveOf<T extends Node>(copy: Linked<T>): T {
    return copy[LIVE] ?? copy;
  }

  /** A live node now stands for its new version. */
  advance(live: Node, next: Node): void {
    if (!this.has(next)) return;

    if (this.has(live)) this.#superseded.push(this.copyOf(live));
    this.#link(live, this.copyOf(next));
  }

  /** To be called after an update. An old node that a widget holds on to would otherwise hold every page since. */
  dropSuperseded(): void {
    for (const copy of this.#superseded.splice(0)) {
      copy[LIVE] = undefined;
      copy.textContent = "";
    }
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

  #graft(kept: Linked<Node>, replaced: Linked<Node>): void {
    const [copy, place] = [kept[COPY], replaced[COPY]];
    if (copy && place) place.parentNode?.replaceChild(copy, place);
  }

  #link(live: Linked<Node>, copy: Linked<Node>): void {
    live[COPY] = copy;
    copy[LIVE] = live;
  }
}

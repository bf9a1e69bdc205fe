import { all, contains, remove } from "../dom.ts";
import { having, loadsItself } from "../htmx/attributes.ts";
import type { Traits } from "../state/visit.ts";
import { patchAttributes } from "./attributes.ts";
import type { Baseline } from "./baseline.ts";
import { foreignRun, slotOf, standIns, swappedInto } from "./foreign.ts";
import { isSameMarkup, match, READ_ONCE } from "./matching.ts";
import { moveBefore, unmoved } from "./order.ts";
import { KEPT, type Pair, Pins, PRESERVED } from "./pins.ts";

export interface PatchOptions {
  baseline: Baseline;
  controls: Set<Element>;
  /** After a post, all that the app's own htmx requests have brought may be out of date. */
  isAfterPost: boolean;
  spares: Traits["spares"];
  /** Called for an element that is about to go, while it is still in place. */
  release(element: Element): void;
}

/** The attributes that htmx and its extensions read only when they set an element up. */
const READ_AT_SET_UP = /^(data-)?(hx-(get|post|put|patch|delete|query|action|trigger|on|sse|ws)|sse-|ws-)/;

const LONG_LIST = 20;

/**
 * To release an element, htmx 2 reads attributes of its form, and after each change in a form such a read searches all
 * its controls. Among this many, what goes is released in one run, with no change in between.
 */
const MANY_CONTROLS = 200;

/**
 * One update of the page's roots. By default everything is new but what is pinned. With keep, whatever the server wrote
 * as before stays too. Values of controls are left to controls.ts.
 */
export class Patch {
  /** The outermost new elements. */
  readonly added: Element[] = [];
  /** Elements that stayed, but that htmx must set up again. */
  readonly renewed = new Set<Element>();

  readonly #options: PatchOptions;
  readonly #baseline: Baseline;
  readonly #pins: Pins;
  /** What scripts have put right after each control, which moves with it. */
  readonly #widgets = new Map<Node, Node[]>();
  /** Nodes that go last, once any pinned elements in them have moved out. */
  readonly #leftovers: Node[] = [];
  #hasDroppedSwaps = false;

  constructor(roots: Pair[], options: PatchOptions) {
    this.#options = options;
    this.#baseline = options.baseline;
    for (const [, next] of roots) {
      remove(next);
      this.#baseline.record(next);
    }

    for (const control of options.controls) {
      if (this.#baseline.has(control)) this.#widgets.set(control, foreignRun(control.nextSibling, this.#baseline));
    }

    this.#pins = new Pins(roots, options.baseline, options.controls, options.spares);
    const remoteLoaders = roots.flatMap(([live]) => all(having("target"), live)).filter(loadsItself);
    for (const [live, next] of roots) this.#patchRoot(live, next);
    this.#discard(this.#leftovers);
    this.#baseline.dropSuperseded();

    // A loader may be as it was, while the element that it fills is back at its placeholder.
    for (const loader of this.#hasDroppedSwaps ? remoteLoaders : []) this.renewed.add(loader);
  }

  #patchRoot(live: Element, next: Element): void {
    const isOutdated = live.matches(READ_ONCE) && !isSameMarkup(this.#baseline.copyOf(live), next);
    this.#baseline.replace(live, next);
    if (live.nodeName === next.nodeName && !isOutdated) {
      this.#patch(live, next);
    } else {
      this.#insert(live.parentNode!, next, live);
      this.#leftovers.push(live);
    }
  }

  #patch(live: Node, next: Node): void {
    const before = this.#baseline.copyOf(live);
    if (!(live instanceof Element)) {
      if (before.nodeValue !== next.nodeValue) live.nodeValue = next.nodeValue;
      this.#baseline.advance(live, next);
      return;
    }

    const isUnchanged = before !== live && !this.#options.isAfterPost && isSameMarkup(before, next);
    const hasPins = this.#pins.holdsPin(live) || this.#pins.holdsPin(next) || this.#pins.isPinned(live);
    if (live.matches(PRESERVED) || (isUnchanged && !hasPins)) {
      this.#baseline.retain(live, next);
    } else {
      this.#patchElement(live, next as Element, isUnchanged);
    }
  }

  #patchElement(live: Element, next: Element, isUnchanged: boolean): void {
    const changed = live.matches(KEPT) ? [] : patchAttributes(live, next, this.#baseline);
    const olds = [...this.#baseline.copyOf(live).childNodes].map((copy) => this.#baseline.liveOf(copy));
    this.#patchChildren(live, olds, next, isUnchanged);
    this.#baseline.advance(live, next);

    // A lazy panel is back at its placeholder.
    const mustLoadAgain = !isUnchanged && loadsItself(live);
    if (mustLoadAgain || changed.some((name) => READ_AT_SET_UP.test(name))) this.renewed.add(live);
  }

  /** The old children are those that the server wrote, in its order. Scripts may have moved or removed some since. */
  #patchChildren(parent: Element, olds: Node[], next: Element, isUnchanged: boolean): void {
    const news: Node[] = [...next.childNodes];
    const outdated = isUnchanged ? [] : swappedInto(parent, this.#baseline);
    const partners = this.#findPartners(parent, olds, news, outdated.length > 0);
    if (outdated.length > 0) this.#hasDroppedSwaps = true;

    if (this.#isNewList(parent, olds, next, partners)) {
      this.#replaceList(parent, next);
      return;
    }

    const staying = new Set(partners.values());
    const going = olds.filter((old) => !staying.has(old) && !this.#pins.isTaken(old));
    this.#discard([...outdated, ...standIns(parent, olds, new Set(going), this.#baseline)]);
    const goesLast = (old: Node) => this.#options.controls.size >= MANY_CONTROLS || this.#pins.holdsPin(old);
    this.#discard(going.filter((old) => !goesLast(old)));
    for (const old of going.filter(goesLast)) this.#leftovers.push(old);

    // Widgets reorder the options of a select, and then take that for the server's order.
    const isSameList = olds.length === news.length && news.every((node, index) => partners.get(node) === olds[index]);
    if (!isSameList || parent instanceof HTMLSelectElement) this.#arrange(parent, new Set(olds), news, partners);
    for (const [node, partner] of partners) this.#patch(partner, node);
  }

  /** Whether no more than the white space between many rows would stay. */
  #isNewList(parent: Element, olds: Node[], next: Element, partners: Map<Node, Node>): boolean {
    if (olds.length < LONG_LIST || this.#pins.holdsPin(parent) || this.#pins.holdsPin(next)) return false;

    const isUntouched = parent.childNodes.length === olds.length && olds.every((old) => old.parentNode === parent);
    return isUntouched && [...partners.keys()].every((node) => node.nodeValue?.trim() === "");
  }

  /** Browsers lay a list out much faster if its rows go and come all at once. */
  #replaceList(parent: Element, next: Element): void {
    for (const row of parent.querySelectorAll(":scope > *")) this.#options.release(row);
    for (const row of next.children) this.added.push(row);

    const rows = next.ownerDocument.createRange();
    rows.selectNodeContents(next);
    parent.replaceChildren(rows.extractContents());
  }

  /** From new children to the live nodes that stay for them. */
  #findPartners(parent: Element, olds: Node[], news: Node[], isReset: boolean): Map<Node, Node> {
    const partners = new Map<Node, Node>();
    for (const node of news) {
      const partner = this.#pins.partnerOf(node);
      if (partner) partners.set(node, partner);
    }

    const keepsElements = this.#baseline.has(parent) || parent.matches("select,optgroup");
    const mayStay = (old: Node) => !this.#pins.isTaken(old) && (keepsElements || !(old instanceof Element));
    const candidates = olds.filter(mayStay).map((old) => this.#baseline.copyOf(old));
    const unpaired = news.filter((node) => !partners.has(node));

    for (const [node, copy] of match(candidates, unpaired)) {
      const partner = this.#baseline.liveOf(copy);
      if (partner.isConnected || (!isReset && this.#staysAway(copy, node))) partners.set(node, partner);
    }

    return partners;
  }

  /** What a script has removed stays away until the server changes it. A post's alert is news, though it reads the same. */
  #staysAway(copy: Node, next: Node): boolean {
    const isNews = this.#options.isAfterPost && next instanceof Element && next.matches("[role=alert]");
    return !isNews && !this.#pins.holdsPin(next) && isSameMarkup(copy, next);
  }

  /** New and moved nodes go right before the next one that stays, so that a widget stays right after its control. */
  #arrange(parent: Element, olds: Set<Node>, news: Node[], partners: Map<Node, Node>): void {
    const nodes = news.flatMap((node) => {
      const partner = partners.get(node);
      if (!partner || !olds.has(partner)) return [partner ?? node];

      // A script may have wrapped it, or have taken it elsewhere, as for a modal.
      return contains(parent, partner) ? [slotOf(parent, partner)] : [];
    });

    const staying = unmoved(parent, nodes);
    const isNew = new Set(news);
    const waiting: Node[] = [];
    for (const node of [...new Set(nodes), null]) {
      if (node && !staying.has(node)) {
        waiting.push(node);
        continue;
      }

      for (const other of waiting.splice(0)) {
        if (isNew.has(other)) {
          this.#insert(parent, other, node);
        } else {
          this.#move(parent, other, node);
        }
      }
    }
  }

  #move(parent: Node, node: Node, before: Node | null): void {
    const widget = this.#widgets.get(node)?.filter((part) => part.isConnected) ?? [];
    for (const part of [node, ...widget]) moveBefore(parent, part, before);
  }

  #insert(parent: Node, node: Node, before: Node | null): void {
    if (!this.#pins.holdsPin(node)) {
      parent.insertBefore(node, before);
      if (node instanceof Element) this.added.push(node);
      return;
    }

    // It comes empty, so that the pinned elements can move in without leaving the document.
    const shell = parent.insertBefore(node.cloneNode() as Element, before);
    const outside = this.added.length;
    this.#baseline.advance(shell, node);
    this.#patchChildren(shell, [], node as Element, false);
    this.added.splice(outside, Infinity, shell);
  }

  #discard(nodes: Node[]): void {
    for (const node of nodes) {
      if (node instanceof Element && node.isConnected) this.#options.release(node);
    }

    for (const node of nodes) remove(node);
  }
}

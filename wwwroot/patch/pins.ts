import { all, contains, FORM, LINK } from "../dom.ts";
import { having } from "../htmx/attributes.ts";
import type { Baseline } from "./baseline.ts";

/** An element of the page with its new version. */
export type Pair = [live: Element, next: Element];

export const PRESERVED = having("preserve");
export const KEPT = "[data-query-keep]";

const MARKS = [PRESERVED, KEPT, "[aria-expanded]"];
const PRESSABLE = `${LINK},${FORM} button`;
const HOLDS_INPUT =
  "textarea,select,[contenteditable],input:not([type=checkbox],[type=radio],[type=submit],[type=button])";

/**
 * The elements that stay in any update, each with its new version: the model's controls, and what is in use, kept or
 * preserved. Their ancestors are paired too, as far as the two trees agree.
 */
export class Pins {
  readonly #baseline: Baseline;
  /** From new versions to live elements, for pinned ones and their ancestors. */
  readonly #partners = new Map<Node, Element>();
  readonly #taken = new Set<Node>();
  readonly #pinned = new Set<Node>();
  /** In both trees. */
  readonly #holders = new Set<Node>();

  constructor(roots: Pair[], baseline: Baseline, controls: Set<Element>) {
    this.#baseline = baseline;
    const pins = this.#find(roots, controls);
    for (const [live, next] of [...roots, ...pins]) this.#pair(live, next);
    for (const [live, next] of pins) this.#pinned.add(live).add(next);

    // An element that changes its parent may lose focus, so the focused one chooses its ancestors first.
    const hasFocus = ([live]: Pair) => contains(live, document.activeElement);
    for (const pin of [...pins.filter(hasFocus), ...pins]) this.#pairAncestors(pin);
  }

  partnerOf(next: Node): Element | undefined {
    return this.#partners.get(next);
  }

  isTaken(live: Node): boolean {
    return this.#taken.has(live);
  }

  isPinned(node: Node): boolean {
    return this.#pinned.has(node);
  }

  holdsPin(node: Node): boolean {
    return this.#holders.has(node);
  }

  #find(roots: Pair[], controls: Set<Element>): Pair[] {
    const isPressing = document.querySelector(`:is(${PRESSABLE}):active`) !== null;
    const selector = ["[id],[name]", ...MARKS, ...(isPressing ? [PRESSABLE] : [])].join();
    const before = identify(roots.flatMap(([live]) => all(selector, this.#baseline.copyOf(live))));
    const after = identify(roots.flatMap(([, next]) => all(selector, next)));

    const pins: Pair[] = [];
    for (const [identity, copy] of before) {
      const live = this.#baseline.liveOf(copy);
      const next = after.get(identity);
      if (!next || !live.isConnected || copy.parentElement?.closest(PRESERVED)) continue;

      if (controls.has(live) || this.#stays(live)) pins.push([live, next]);
    }

    return pins;
  }

  #stays(live: Element): boolean {
    if (live.matches(`${PRESERVED},${KEPT},:is(${PRESSABLE}):active`)) return true;
    if (this.#baseline.keeps && live.matches("[aria-expanded=true],[aria-modal=true]")) return true;

    // Not :focus, which matches nothing while another window is in front. A live region speaks only if it stays.
    const isEdited = live === document.activeElement && live.matches(HOLDS_INPUT);
    return live.hasAttribute("id") && (isEdited || live.matches("[open],[role=status],[data-query-dialog]"));
  }

  #pairAncestors([live, next]: Pair): void {
    const before = ancestorsOf(this.#baseline.copyOf(live));
    const after = ancestorsOf(next);
    const lives = before.map((copy) => this.#baseline.liveOf(copy));
    for (const holder of [...lives, ...after]) this.#holders.add(holder);

    // Without a baseline, the live tree goes on above the root.
    const top = lives.indexOf(this.#partners.get(after[0]!)!);
    if (top < 0) return;

    for (let depth = 1; depth < after.length; depth++) {
      const [copy, ancestor, version] = [before[top + depth], lives[top + depth], after[depth]!];
      if (this.#partners.get(version) === ancestor) continue;

      const isFree = ancestor && !this.#taken.has(ancestor) && !this.#partners.has(version);
      if (!isFree || nameOf(copy!) !== nameOf(version)) return;
      this.#pair(ancestor, version);
    }
  }

  #pair(live: Element, next: Element): void {
    this.#partners.set(next, live);
    this.#taken.add(live);
  }
}

/** What finds a control again: its id, or else what it stands for. */
export function controlIdentity(control: Element): string {
  const type = control.getAttribute("type");
  const isBox = type === "checkbox" || type === "radio";
  return (
    control.getAttribute("id") ?? `${control.getAttribute("name")} ${isBox ? control.getAttribute("value") : type}`
  );
}

/** Elements with the same identity are told apart by their order. */
function identify(elements: Element[]): Map<string, Element> {
  const counts = new Map<string, number>();
  const identified = new Map<string, Element>();
  for (const element of elements) {
    const identity = `${nameOf(element)} ${element.hasAttribute("id") ? "" : describe(element)}`;
    const count = counts.get(identity) ?? 0;
    counts.set(identity, count + 1);
    identified.set(`${count} ${identity}`, element);
  }

  return identified;
}

function describe(element: Element): string {
  if (element.hasAttribute("name")) return controlIdentity(element);

  const scope = element.closest("[id]")?.getAttribute("id");
  return `${scope} ${MARKS.find((mark) => element.matches(mark)) ?? element.textContent}`;
}

function nameOf(element: Element): string {
  return `${element.nodeName}#${element.getAttribute("id")}`;
}

/** The outermost comes first. */
function ancestorsOf(element: Element): Element[] {
  const ancestors: Element[] = [];
  for (let parent = element.parentElement; parent; parent = parent.parentElement) ancestors.unshift(parent);
  return ancestors;
}

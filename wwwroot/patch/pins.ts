import { type Control, shownBy, writtenIn } from "../controls/control.ts";
import { all, contains, FORM, LINK } from "../dom.ts";
import { having } from "../htmx/attributes.ts";
import type { Traits } from "../state/visit.ts";
import type { Baseline } from "./baseline.ts";

/** An element of the page with its new version. */
export type Pair = [live: Element, next: Element];

export const PRESERVED = having("preserve");
export const KEPT = "[data-query-keep]";

const MARKS = [PRESERVED, KEPT, "[aria-expanded]"];

/** A click is lost if its element is replaced between press and release. */
const PRESSABLE = `${LINK},${FORM} :is(button,label,summary)`;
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

  constructor(roots: Pair[], baseline: Baseline, controls: Set<Element>, spares: Traits["spares"]) {
    this.#baseline = baseline;
    const pins = this.#find(roots, [...new Set([...controls, ...this.#inUse(), ...ownFields(spares)])]);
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

  #find(roots: Pair[], wanted: Element[]): Pair[] {
    const isPressing = wanted.some((live) => live.matches(`:is(${PRESSABLE}):active`));
    const withoutId = `:is(${["[name]", ...MARKS, ...(isPressing ? [PRESSABLE] : [])]}):not([id])`;

    // Searching a long list takes time, and most pins have an id.
    const searched = wanted.every((live) => this.#baseline.copyOf(live).hasAttribute("id")) ? [] : roots;
    const before = identify(searched.flatMap(([live]) => all(withoutId, this.#baseline.copyOf(live))));
    const after = identify(searched.flatMap(([, next]) => all(withoutId, next)));

    // From each new element's id, or from the identity of one without.
    const versions = new Map([...after].map(([element, identity]) => [identity, element]));
    for (const element of roots.flatMap(([, next]) => all("[id]", next)).reverse()) {
      versions.set(element.getAttribute("id")!, element);
    }

    const pins: Pair[] = [];
    for (const live of wanted) {
      const copy = this.#baseline.copyOf(live);
      const identity = copy.getAttribute("id") ?? before.get(copy) ?? "";
      const next = versions.get(identity);
      const isPatched = roots.some(([root]) => root !== live && contains(this.#baseline.copyOf(root), copy));
      if (next?.nodeName !== live.nodeName || !isPatched || copy.parentElement?.closest(PRESERVED)) continue;

      versions.delete(identity);
      pins.push([live, next]);
    }

    return pins;
  }

  #inUse(): Element[] {
    // A live region speaks only if it stays.
    const kinds = [
      PRESERVED,
      KEPT,
      `:is(${PRESSABLE}):active`,
      "[id]:is([open],[role=status],[aria-live],[data-query-dialog])",
    ];
    if (this.#baseline.keeps) kinds.push("[aria-expanded=true],[aria-modal=true]");
    return all(kinds.join());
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

/** The fields of the app's own that keep what the visitor has typed. */
function ownFields(spares: Traits["spares"]): Element[] {
  // Not :focus, which matches nothing while another window is in front.
  const focused = document.activeElement;
  const isTyping = spares !== "none" && focused?.matches(`[id]:is(${HOLDS_INPUT})`);
  const fields = spares === "edited" ? all<Control>(":is(input,textarea,select):is([id],[name])") : [];
  const edited = fields.filter((field) => String(shownBy(field)) !== String(writtenIn(field)));
  return isTyping ? [focused!, ...edited] : edited;
}

/** What finds a control again: its id, or else what it stands for. */
export function controlIdentity(control: Element): string {
  const type = control.getAttribute("type");
  const isBox = type === "checkbox" || type === "radio";
  return (
    control.getAttribute("id") ?? `${control.getAttribute("name")} ${isBox ? control.getAttribute("value") : type}`
  );
}

/** Gives elements without an id an identity. Those that are alike are told apart by their order. */
function identify(elements: Element[]): Map<Element, string> {
  const counts = new Map<string, number>();
  const identities = new Map<Element, string>();
  for (const element of elements) {
    const kind = `${element.nodeName} ${describe(element)}`;
    const count = counts.get(kind) ?? 0;
    counts.set(kind, count + 1);
    identities.set(element, `${count} ${kind}`);
  }

  return identities;
}

function describe(element: Element): string {
  if (element.hasAttribute("name")) return controlIdentity(element);

  const scope = element.closest("[id]")?.getAttribute("id");
  const mark = MARKS.find((selector) => element.matches(selector));
  return `${scope} ${mark ?? element.getAttribute("for") ?? element.textContent}`;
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

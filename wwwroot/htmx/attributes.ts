// htmx's attributes, in each of their spellings.

import { all, FORM, LINK, warn } from "../dom.ts";

/** A selector for elements that have one of these, such as "confirm" for hx-confirm. */
export function having(...names: string[]): string {
  return names.map((name) => `[hx-${name}],[data-hx-${name}]`).join();
}

/** A selector for elements that have this attribute or hand it down, as htmx 4 does with :inherited. */
export function handingDown(name: string): string {
  return having(name, `${name}\\:inherited`);
}

export function valueOf(element: Element, name: string): string | null {
  return element.getAttribute(`hx-${name}`) ?? element.getAttribute(`data-hx-${name}`);
}

/** Whether its htmx attributes describe a request of its own. */
export function makesRequests(element: Element): boolean {
  return element.matches(having("get", "post", "put", "patch", "delete", "query", "action"));
}

/** Whether it is a lazy panel, which fetches its content once it is there, in sight or open. */
export function loadsItself(element: Element): boolean {
  const trigger = valueOf(element, "trigger") ?? "";
  return /\b(load|revealed|intersect)\b/.test(trigger) || loadsOnOpening(element);
}

/** Whether the visitor asked for its request. Its URL follows the state, and nothing would ask again after an abort. */
export function awaitsItsAnswer(element: Element): boolean {
  return element.hasAttribute("data-query-carries") && !loadsItself(element);
}

export function loadsOnOpening(element: Element): boolean {
  return element.matches("details[open]") && /\btoggle\b/.test(valueOf(element, "trigger") ?? "");
}

/** What a step decides for itself, with the mend. */
const OVERRULED: Record<string, string> = {
  target: "Put query-region on what should change.",
  targets: "Put query-region on what should change.",
  select: "Put query-region on what should change.",
  swap: "Regions are updated in place; to scroll, use query-scroll.",
  "push-url": "Use query-history.",
  "replace-url": "Use query-history.",
  trigger: "Use [Query(Debounce = ...)], or call queryHtmx.set.",
};

/** Says in the console, once for each, which attributes of query links and forms can do nothing. */
export class AttributeCheck {
  readonly #unreported = new Map(Object.entries(OVERRULED));

  run(): void {
    for (const element of all(`:is(${LINK},${FORM}):is(${having(...Object.keys(OVERRULED))})`)) {
      if (!makesRequests(element)) this.#report(element);
    }
  }

  #report(element: Element): void {
    for (const [name, mend] of this.#unreported) {
      const value = valueOf(element, name);
      if (value === null || (name === "swap" && value.includes("transition:"))) continue;

      this.#unreported.delete(name);
      warn(`hx-${name} has no effect on the steps of a query link or form. ${mend}`, element);
    }
  }
}

// Describes the elements that a typed action could mean. The driver then takes one from `found`.

import { type Control, enter, fields, fieldsNamed, formOf, hasWidget, isBox, optionsOf, waits } from "./controls.ts";
import { all, collapse, isInReach } from "./page.ts";

export const found: HTMLElement[] = [];

export function findControls(name: string) {
  return describe(fieldsNamed(name));
}

export function findAll(selector: string) {
  return describe(all(selector));
}

export function controlNames(): string[] {
  return [...new Set(fields().flatMap((field) => field.getAttribute("name") ?? []))];
}

/** For a control that a pointer cannot get at, since a widget or a closed drawer hides it. */
export function enterFound(index: number, values: string[]): void {
  enter(found[index] as Control, values);
}

/** Target.cs has the same members. */
function describe(elements: HTMLElement[]) {
  found.splice(0, Infinity, ...elements);
  return elements.map((element, index) => ({
    index,
    type: isBox(element as Control) ? ((element as Control).type ?? "checkbox") : "other",
    value: String((element as Control).value ?? ""),
    isTicked: (element as Control).checked === true,
    options: optionsOf(element as Control) ?? null,
    text: collapse(element instanceof HTMLInputElement ? element.value : element.textContent),
    label: element.getAttribute("aria-label"),
    url: element instanceof HTMLAnchorElement ? element.href : null,
    orders: element.getAttribute("data-query-orders"),
    form: all("form").indexOf(formOf(element) as HTMLElement),
    waits: waits(element),
    isInReach: isInReach(element),
    isPlain: !hasWidget(element) && isUnderPointer(element),
  }));
}

/** A styled checkbox is often invisible, and lies under its label. */
function isUnderPointer(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  const isVisible = element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
  return isVisible && width > 1 && height > 1 && getComputedStyle(element).pointerEvents !== "none";
}

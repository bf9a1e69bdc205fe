// One control: what it shows, and how it is made to show other values.

import { FORM } from "../dom.ts";

/** An input, a select, a text area, or a custom element that acts as one. */
export interface Control extends HTMLElement {
  value: string | string[];
  type?: string;
  checked?: boolean;
}

/** Those that tag helpers made, and those written by hand in a query form. */
export function isControl(element: Element): element is Control {
  if (element.hasAttribute("data-query-control")) return true;
  if (!element.hasAttribute("name") || element.matches("[data-query-carried],[data-query-select]")) return false;

  const isField = element.matches("input,select,textarea") || (isCustom(element) && "value" in element);
  const isButton = /^(submit|button|reset|image|file)$/.test((element as Control).type ?? "");
  return isField && !isButton && formOf(element)?.matches(FORM) === true;
}

export function formOf(control: Element): Element | null {
  const id = control.getAttribute("form");
  return id ? document.getElementById(id) : control.closest("form");
}

export function nameOf(control: Element): string {
  return control.getAttribute("name")!;
}

export function isCustom(element: Element): boolean {
  return element.localName.includes("-");
}

export function isBox(control: Control): boolean {
  return isCustom(control) ? "checked" in control : control.type === "checkbox" || control.type === "radio";
}

/** Whether its changes come in runs, as from a keyboard or a slider. */
export function isTyped(control: Control): boolean {
  if (!isCustom(control)) return !isBox(control) && !(control instanceof HTMLSelectElement);

  const focused = control.shadowRoot?.activeElement ?? control.querySelector(":focus");
  return !isBox(control) && focused?.matches(":read-write,[type=range]") === true;
}

/** What a box sends when it is ticked. */
export function boxValue(control: Control): string {
  return String(control.value ?? "on");
}

export function shownBy(control: Control): string[] {
  if (control instanceof HTMLSelectElement) return [...control.selectedOptions].map((option) => option.value);
  if (isBox(control)) return control.checked ? [boxValue(control)] : [];
  return [control.value ?? ""].flat().map(String);
}

/** What a control shows on a fresh load. */
export function writtenIn(markup: Element): string[] {
  if (markup instanceof HTMLSelectElement) {
    return [...markup.options].filter((option) => option.defaultSelected).map((option) => option.value);
  }

  const control = markup as HTMLInputElement;
  if (isBox(control)) return control.defaultChecked ? [control.value] : [];
  return [control.defaultValue];
}

/** An option or box with an empty value stands for none. */
export function isChosen(value: string, values: string[]): boolean {
  return value ? values.includes(value) : !values.some(Boolean);
}

export function show(control: Control, values: string[]): void {
  if (control instanceof HTMLSelectElement) {
    // A widget may have added an option that the server has since written too.
    const seen = new Set<string>();
    for (const option of control.options) {
      option.selected = isChosen(option.value, values) && !seen.has(option.value);
      seen.add(option.value);
    }
  } else if (isBox(control)) {
    control.checked = isChosen(boxValue(control), values);
  } else if (Array.isArray(control.value) || control.hasAttribute("multiple")) {
    control.value = values.filter(Boolean);
  } else {
    showText(control, values[0] ?? "");
  }
}

function showText(control: Control, text: string): void {
  // A number or date box reports no value while it shows text that it cannot read.
  const mayHideText = text === "" && control !== document.activeElement;
  if (control.value !== text || mayHideText) control.value = text;
}

// Reads what a control says, and makes controls show the state.

import { valuesIn } from "./address.ts";
import { all, FORM } from "./dom.ts";
import { currentSearch, holder, keyNamed, manifest } from "./page.ts";

export type Control = HTMLInputElement & Pick<HTMLSelectElement, "options">;

/** Edits that the page does not show yet, by key. They outlast responses to earlier edits, and failed requests. */
export const pending = new Map<string, string[]>();

/** The control that is being typed into. The server's spelling of its text must wait until the visitor is done. */
export let typing: Control | undefined;

export function setTyping(control?: Control) {
  typing = control;
  syncControls();
}

/** Those that tag helpers made, and those written by hand in a query form. */
export const CONTROL = `[data-query-control],${FORM} [name]:is(input,select,textarea):not([type=hidden],[type=submit])`;

export const isBox = (control: Control) => /checkbox|radio/.test(control.type);

export const isTyped = (control: Control) => !control.options && !isBox(control);

export const valuesOf = (name: string) =>
  pending.get(name) ?? keyNamed(name)?.values ?? valuesIn(currentSearch(), name);

/** The key's values after an edit of this control. A checkbox changes only its own item, so that items without a box stay. */
export function readControl(control: Control) {
  const { name, value } = control;
  const key = keyNamed(name);
  const others =
    control.type === "checkbox" && (!key || key.list) ? valuesOf(name).filter((other) => other && other !== value) : [];
  const values = control.options
    ? [...control.options].filter((option) => option.selected).map((option) => option.value)
    : isBox(control) && !control.checked
      ? others
      : [...others, value];
  return values.length || !key ? values : [key.unticked ?? ""];
}

export function syncControls() {
  for (const control of holder ? all<Control>(CONTROL) : []) {
    const key = keyNamed(control.name);
    const edit = pending.get(control.name);
    const values = edit ?? key?.values;
    const isChosen = (value: string) => values && (value ? values.includes(value) : !values.some(Boolean));
    if (control.options) {
      for (const option of control.options) option.selected = isChosen(option.value) ?? option.defaultSelected;
    } else if (isBox(control)) {
      control.checked = isChosen(control.value) ?? control.defaultChecked;
    } else if (control !== typing) {
      // The server writes each box's text to suit it, as for a joined list or a date. It has not where no response held the box.
      const text = values && (edit || key?.shallow || manifest.own) ? (values[0] ?? "") : control.defaultValue;

      // A number or date box reports no value while it shows text that it cannot read.
      if (control.value !== text || (!text && control !== document.activeElement)) control.value = text;
    }
  }
}

// Changes a control as a visitor or its widget would.

import { type Control, isBox, isControl, isCustom, nameOf } from "../../../wwwroot/controls/control.ts";
import { all } from "./page.ts";

export { type Control, formOf, isBox, shownBy } from "../../../wwwroot/controls/control.ts";
export { waits } from "../../../wwwroot/controls/drafts.ts";

interface Widget {
  tomselect?: { setValue(values: string[]): void };
  _flatpickr?: { setDate(text: string, announces: boolean): void };
}

/** The parts that widgets draw in a control's place. */
export const WIDGET_PARTS = ".ts-wrapper,.select2-container,.flatpickr-calendar";

export function isOfModel(control: Element): boolean {
  return isControl(control);
}

/** A hidden input counts if it is the model's, since a widget talks through it. */
export function isField(element: Element): element is Control {
  if (element.matches("[type=hidden]")) return element.hasAttribute("data-query-control");
  if (isCustom(element)) return element.hasAttribute("name") && "value" in element;

  return element.matches(
    "select,textarea,input:not([type=submit],[type=button],[type=reset],[type=image],[type=file])",
  );
}

export function fields(): Control[] {
  return all("input,select,textarea,[name]").filter(isField);
}

export function fieldsNamed(name: string): Control[] {
  return fields().filter((field) => nameOf(field) === name);
}

export function hasWidget(control: Element & Widget): boolean {
  return (
    Boolean(control.tomselect ?? control._flatpickr) ||
    isCustom(control) ||
    control.matches(".select2-hidden-accessible")
  );
}

/** Undefined for a control that takes any text. */
export function optionsOf(control: Control): string[] | undefined {
  const options = all("option,sl-option", control).filter((option) => !option.matches("[disabled]"));
  const isChoice = control instanceof HTMLSelectElement || options.length > 0;
  return isChoice ? options.map((option) => String(Reflect.get(option, "value"))) : undefined;
}

export function enter(control: Control & Widget, values: string[]): void {
  if (control.tomselect) {
    control.tomselect.setValue(values);
  } else if (control._flatpickr) {
    control._flatpickr.setDate(values[0] ?? "", true);
  } else {
    control.focus({ preventScroll: true });
    write(control, values);
    announce(control);
  }
}

function write(control: Control, values: string[]): void {
  if (control instanceof HTMLSelectElement) {
    for (const option of control.options) option.selected = values.includes(option.value);
  } else {
    control.value = Array.isArray(control.value) ? values : (values[0] ?? "");
  }
}

/** A text box of the model says no more than "input" while it has focus. The app's own may listen for either event. */
function announce(control: Control): void {
  const isTyping = isControl(control) && !isBox(control) && !optionsOf(control) && control.type !== "hidden";
  for (const type of isTyping ? ["input"] : ["input", "change"])
    control.dispatchEvent(new Event(type, { bubbles: true }));
}

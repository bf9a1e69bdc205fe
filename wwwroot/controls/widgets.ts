// All that the script knows of particular widgets. Any other is told by input and change, and set up by hooks.ts.

import { all } from "../dom.ts";
import { type Control, shownBy } from "./control.ts";

interface Widget extends HTMLElement {
  tomselect?: {
    clearOptions(isKept: () => boolean): void;
    setValue(values: string[], isSilent: boolean): void;
    sync(): void;
    destroy(): void;
  };
  _flatpickr?: { altInput?: HTMLInputElement; setDate(text: string, announces: boolean): void; destroy(): void };
}

declare const jQuery: ((element: Element) => { select2(command: string): void }) | undefined;
declare const bootstrap: Record<string, { getInstance(element: Element): { hide(): void } | null }> | undefined;

/** Shoelace's names for the two events. */
export const INPUT_EVENTS = ["input", "sl-input"];
export const CHANGE_EVENTS = ["change", "sl-change"];

const SELECT2 = ".select2-hidden-accessible";
const ON_CONTROLS = `.tomselected,.flatpickr-input,${SELECT2}`;

/**
 * jQuery's events, which are all that Select2 fires, reach no listener. But jQuery calls the on… property of each
 * ancestor, so this hears any copy of it, whenever that is loaded.
 */
export function hearJQuery(listener: (event: Event) => void): void {
  for (const property of ["oninput", "onchange"] as const) {
    const others = window[property] as ((event: Event) => unknown) | null;
    window[property] = (event: Event) => {
      listener(event);
      return others?.call(window, event);
    };
  }
}

/** These keep their own copy of the value, and listen to no event. */
export function tellWidget(control: Control & Widget, hasNewOptions: boolean): void {
  control._flatpickr?.altInput?.toggleAttribute("disabled", control.hasAttribute("disabled"));
  control._flatpickr?.setDate(String(control.value), false);

  const { tomselect } = control;
  if (!tomselect) return;

  // On its own, sync only ever adds to the list. It also takes the options' order, which only an update puts right.
  if (hasNewOptions) tomselect.clearOptions(() => false);
  if (hasNewOptions || !(control instanceof HTMLSelectElement)) {
    tomselect.sync();
  } else {
    tomselect.setValue(shownBy(control), true);
  }
}

/** Takes down what widgets in an element have put elsewhere on the page, before it goes. */
export function releaseWidgets(element: Element): void {
  const selector = `${ON_CONTROLS},.modal.show,.offcanvas.show`;
  if (!element.matches(selector) && !element.querySelector(selector)) return;

  for (const widget of [element as Widget, ...all<Widget>(selector, element)]) {
    if (!widget.matches(selector)) continue;

    widget.tomselect?.destroy();
    widget._flatpickr?.destroy();
    if (widget.matches(SELECT2) && typeof jQuery === "function") jQuery(widget).select2("destroy");
    if (typeof bootstrap === "object") {
      for (const kind of ["Modal", "Offcanvas"]) bootstrap[kind]?.getInstance(widget)?.hide();
    }
  }
}

/** Whether widgets have changed it already, so that it is no longer what the server wrote. */
export function hasWidgets(root: Element): boolean {
  const hasAlpine = all("[x-data]", root).some((element) => "_x_dataStack" in element);
  return hasAlpine || root.querySelector(ON_CONTROLS) !== null;
}

/** Bootstrap cancels the click on each link that it acts on, without meaning to stop a step. */
export function cancelsEveryClick(link: Element): boolean {
  return link.matches("[data-bs-dismiss],[data-bs-toggle]:not([data-bs-toggle=tooltip],[data-bs-toggle=popover])");
}

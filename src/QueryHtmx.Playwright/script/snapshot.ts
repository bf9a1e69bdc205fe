// What a page shows, as lines that can be compared with those of a fresh load.

import { writtenIn } from "../../../wwwroot/controls/control.ts";
import { FIND } from "../../../wwwroot/state/query.ts";
import { type Control, formOf, isBox, isField, isOfModel, shownBy, waits, WIDGET_PARTS } from "./controls.ts";
import { all, collapse, isLive, keyNames, manifest, placeOf, ROOT } from "./page.ts";

/** Snapshot.cs has the same members. */
export interface Line {
  place: string;
  text: string;
  /** Where the visitor may rightly have changed it: what the server wrote, which is then compared instead. */
  written: string;
  isVisitors: boolean;
  isOwnControl: boolean;
  isInRoot: boolean;
}

/** What says nothing of the state, or depends on where the visitor has pointed, scrolled or ticked. */
const UNSEEN = [
  "script,style,template,noscript,[hidden],[role=tooltip],[data-query-select-count]",
  ".flatpickr-calendar,.select2-dropdown,body > .select2-container,[id^=select2-live]",
  "[hx-trigger*=revealed],[hx-trigger*=intersect],details[hx-get],[data-hx-trigger*=revealed],details[data-hx-get]",
].join();

/** Attributes in which a page shows state. */
const TELLING = /^(aria-(current|sort|valuenow)|data-shallow-.*)$/;

/** The elements outside every root, by their places, with the classes that they came with. */
const outside = new Map<string, [Element, string]>();

export function snapshot(ignored: string[]) {
  const skipped = [UNSEEN, ...ignored].join();
  const keys = keyNames();
  const lines = linesOf(document.body, skipped, keys);
  const title = document.querySelector("title");
  if (title && !title.matches(skipped)) lines.unshift({ ...line(title, document.title), isInRoot: true });

  const shallowKeys = manifest()?.keys.filter((key) => key.shallow) ?? [];
  return {
    address: location.href,
    lines,
    classes: classLines(skipped),
    shallowKeys: shallowKeys.map((key) => key.name),
    hasAlert: document.querySelector(".query-error") !== null,
  };
}

/** Selectors for the choices that the visitor is searching, which no address holds. */
export function searchedChoices(): string[] {
  const boxes = all<HTMLInputElement>(`[name^="${FIND}"]`).filter((box) => box.value || box.defaultValue);
  return boxes.map((box) => `:has(> #${CSS.escape(box.id)})`);
}

/** Scripts change classes for the visitor, so what the server wrote is noted as soon as the document is there. */
export function noteClasses(): void {
  if (document.readyState === "loading") {
    document.addEventListener("readystatechange", noteClasses, { once: true });
  } else if (document.body) {
    noteClassesIn(document.body, "body");
  }
}

function noteClassesIn(element: Element, path: string): void {
  if (element.matches(ROOT)) return;

  outside.set(path, [element, classesOf(element)]);
  for (const [index, child] of [...element.children].entries())
    noteClassesIn(child, `${path} ${index}${child.localName}`);
}

function classLines(skipped: string): Record<string, Line> {
  const present = [...outside].filter(([, [element]]) => element.isConnected && !element.closest(skipped));
  const lines = present.map(([path, [element, written]]) => {
    const own = line(element, `[class="${classesOf(element)}"]`);
    return [path, { ...own, written, isVisitors: true }];
  });
  return Object.fromEntries(lines);
}

function linesOf(element: Element, skipped: string, keys: string[]): Line[] {
  if (element.matches(skipped)) return [];
  if (element.matches(WIDGET_PARTS)) return [widgetLine(element)];
  if (isField(element)) return controlLines(element, keys);

  const own = [...element.childNodes].filter((node) => node instanceof Text).map((node) => node.data);
  const text = [collapse(own.join(" ")), ...traitsOf(element, keys)].filter(Boolean).join(" ");
  const inner = [...element.children].flatMap((child) => linesOf(child, skipped, keys));
  return text ? [line(element, text), ...inner] : inner;
}

function line(element: Element, text: string): Line {
  const isInRoot = element.closest(ROOT) !== null;
  return { place: placeOf(element), text, written: text, isVisitors: false, isOwnControl: false, isInRoot };
}

function traitsOf(element: Element, keys: string[]): string[] {
  const names = element.getAttributeNames().filter((name) => TELLING.test(name));
  if (element.matches("a[href]:not([href^='#'])")) names.push("href");
  if (element.matches("img[src]")) names.push("src");
  if (element.matches("button[disabled]")) names.push("disabled");
  if (element.matches("[type=hidden]:not([data-query-carried])") && holdsState(element, keys))
    names.push("name", "value");

  const traits = names.sort().map((name) => `[${name}="${element.getAttribute(name)}"]`);
  if (element.matches("[data-query-dialog][open]")) traits.push(element.matches(":modal") ? "(modal)" : "(open)");
  if (element instanceof HTMLIFrameElement)
    traits.push(collapse(element.contentDocument?.body?.textContent ?? element.src));
  return traits;
}

/** Other hidden inputs hold tokens, which differ with each load. */
function holdsState(hidden: Element, keys: string[]): boolean {
  const values = [...new URLSearchParams(location.search).values()].filter(Boolean);
  return keys.includes(hidden.getAttribute("name")!) || values.includes(hidden.getAttribute("value")!);
}

function classesOf(element: Element): string {
  return [...element.classList].sort().join(" ");
}

/** Without script, a browser keeps what was typed when it returns to a page, and no markup prevents that. */
function isDraft(control: Element): boolean {
  return !isLive() || (waits(control) && formOf(control)?.matches(".query-unapplied") === true);
}

function controlLines(control: Control, keys: string[]): Line[] {
  const name = control.getAttribute("name");
  const isState = isOfModel(control) || keys.includes(name ?? "");
  const describe = (values: string[]) => {
    const shown = isBox(control)
      ? `${control.value} is ${values.length > 0 ? "ticked" : "unticked"}`
      : JSON.stringify(values.filter(Boolean).sort());
    return `${name ? `[name="${name}"] ` : ""}${shown}${control.hasAttribute("disabled") ? " (disabled)" : ""}`;
  };

  const hidesText = control instanceof HTMLInputElement && control.validity.badInput;
  const value: Line = {
    ...line(control, describe(shownBy(control)) + (hidesText ? " (with text that it cannot read)" : "")),
    place: control.localName + (name ? "" : ` at ${placeOf(control)}`),
    written: describe(control.localName.includes("-") ? [control.getAttribute("value") ?? ""] : writtenIn(control)),
    isVisitors: !isState || isDraft(control),
    isOwnControl: !isOfModel(control),
  };

  // Widgets move the chosen options to the end.
  const options = all("option,sl-option", control).map((option) => collapse(option.textContent));
  if (control.matches(".tomselected")) options.sort();
  return options.length > 0
    ? [value, { ...line(control, `offers ${options.join(", ")}`), place: value.place }]
    : [value];
}

/** Tom Select and Select2 stand right after their control. */
function widgetLine(widget: Element): Line {
  const chosen = all(
    ".ts-control .item,.select2-selection--single .select2-selection__rendered,.select2-selection__choice",
    widget,
  );
  const control = widget.previousElementSibling;
  return {
    ...line(
      widget,
      `shows ${chosen
        .map((item) => collapse(item.textContent))
        .sort()
        .join(", ")}`,
    ),
    place: `the widget of ${control?.getAttribute("name")}`,
    written: "",
    isVisitors: !control || !isOfModel(control) || isDraft(control),
  };
}

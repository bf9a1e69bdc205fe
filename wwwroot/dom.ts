// Small words for the DOM, and the settings of <query-scripts />.

export const settings = (document.currentScript as HTMLScriptElement).dataset;

export const REGION = "[data-query-region]";
export const LINK = "[data-query-link]";
export const FORM = "[data-query-form]";

export const all = <T extends Element = HTMLElement>(selector: string, root: ParentNode = document) => [
  ...root.querySelectorAll<T>(selector),
];

/** Listens while capturing, so that no handler of the page can hide the event, and htmx has not seen it yet. */
export function on<T extends Event>(types: string, listener: (event: T, target: HTMLElement) => unknown) {
  for (const type of types.split(" "))
    addEventListener(type, (event) => listener(event as T, event.target as HTMLElement), true);
}

export const emit = (type: string, detail: object, target: EventTarget = document) =>
  target.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, cancelable: true }));

export const log = (kind: string, search: string) => queryHtmx.debug && console.debug("QueryHtmx", kind, search);

// Small words for the DOM, and the marks that tag helpers leave in it.
//
// A control hides the property of its form that has its name, such as id, remove or contains. So code that may meet a
// form reads attributes, and goes through the parent or through these functions.

export const ROOT = "[data-query-root]";
export const REGION = "[data-query-region]";
export const LINK = "[data-query-link]";
export const FORM = "[data-query-form]";
export const POST_FORM = "[data-query-post]";

export function all<T extends Element = HTMLElement>(selector: string, scope: ParentNode = document): T[] {
  return [...scope.querySelectorAll<T>(selector)];
}

export function contains(outer: Node, inner: Node | null): boolean {
  return Node.prototype.contains.call(outer, inner);
}

export function remove(node: Node): void {
  node.parentNode?.removeChild(node);
}

/** Sets an attribute, or removes it for null. */
export function setAttribute(element: Element, name: string, value: string | null): void {
  if (value === null) {
    element.removeAttribute(name);
  } else {
    element.setAttribute(name, value);
  }
}

export function wordsOf(element: Element, attribute: string): string[] {
  return (element.getAttribute(attribute) ?? "").split(" ").filter(Boolean);
}

/** Listens while capturing, so that no handler of the page can hide the event. */
export function on<T extends Event>(types: string, listener: (event: T) => void): void {
  for (const type of types.split(" ")) addEventListener(type, listener as EventListener, true);
}

/** Called while an event is being captured, this acts once the page's listeners have had it, even if one stops it. */
export function afterListeners(event: Event, action: () => void): void {
  const listening = new AbortController();
  const listener = (heard: Event) => {
    const isLast = event.cancelBubble || !event.bubbles || event.currentTarget === window;
    if (heard !== event || !isLast) return;

    listening.abort();
    action();
  };

  for (const node of event.composedPath()) node.addEventListener(event.type, listener, { signal: listening.signal });
  setTimeout(() => listening.abort());
}

/** Acts once the browser has drawn what there is now. A hidden tab draws nothing, so it waits for a moment at most. */
export function afterPaint(action: () => void): void {
  const frame = requestAnimationFrame(() => {
    clearTimeout(timer);
    setTimeout(action);
  });
  const timer = setTimeout(() => {
    cancelAnimationFrame(frame);
    action();
  }, 1000);
}

/** Returns false if a listener cancels it. */
export function emit(type: string, detail: object): boolean {
  return document.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, cancelable: true }));
}

export function warn(message: string, element?: Element): void {
  console.warn(`QueryHtmx: ${message}`, element ?? "");
}

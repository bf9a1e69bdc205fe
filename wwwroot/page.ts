// What the server says of the page that is shown. Regions/Manifest.cs writes it.

import { all } from "./dom.ts";

export interface Key {
  name: string;
  /** What its controls show, which includes a default and rejected text. */
  values: string[];
  list?: true;
  debounce?: number;
  throttle?: number;
  /** What an unticked checkbox sends, where that is not empty text. */
  unticked?: string;
  /** The attribute that regions have for it, where it changes with no request. */
  shallow?: string;
  /** A shallow key's default, which addresses leave out. */
  fallback?: string;
  history?: "push" | "replace" | null;
}

export interface Manifest {
  query: string;
  /** The query without rejected text. */
  valid: string;
  /** ViewData["Title"], around which the layout builds the document's title. */
  title: string | null;
  /** Whether only whole pages hold everything that changes. */
  whole?: boolean;
  /** Whether the response is a handler's own partial view. */
  own?: true;
  keys: Key[];
}

export const MANIFEST = "[data-query-page]";

/** The element that came with the page. It is another, or none, once hx-boost has swapped the body. */
export let holder: HTMLElement | undefined;
export let manifest: Manifest;
let shownPath: string;
let shownSearch: string;

export const readManifest = (element: Element): Manifest =>
  JSON.parse((element as HTMLTemplateElement).content.textContent);

/** Notes that the document now shows the address bar. */
export function show(next: Manifest) {
  manifest = next;
  shownPath = location.pathname;
  shownSearch = location.search;
}

/** Returns whether the body is another than at the last call. */
export function adoptPage() {
  const previous = holder;
  holder = all(MANIFEST)[0];
  if (holder && holder !== previous) show(readManifest(holder));
  return holder !== previous;
}

// htmx announces a swapped body a moment after the swap, so the holder may be gone already.
export const ownsAddress = () => holder?.isConnected && shownPath === location.pathname;

/** The address bar's query, in the server's spelling where that is known. */
export const currentSearch = () => (location.search === shownSearch ? manifest.query : location.search);

export const keyNamed = (name: string) => manifest.keys.find((key) => key.name === name);

// What the server says of a page. Manifest.cs writes it.

export type HistoryChoice = "push" | "replace";

export interface Key {
  name: string;
  /** What its controls show, which includes a default and rejected text. */
  values: string[];
  list?: true;
  /** Which model it belongs to, where the page writes several. Their links have the same in data-query-model. */
  model?: string;
  /** Whether it is shallow, or resets no other key, as a dialog's does not. */
  aside?: true;
  debounce?: number;
  throttle?: number;
  /** What an unticked checkbox sends, where that is not empty text. */
  unticked?: string;
  /** Whether it returns to its default when another key changes, as a page's number does. */
  resets?: true;
  /** The keys whose change resets it by name, directly or through others. */
  resetOn?: string[];
  /** The attribute that regions have for it, where it changes with no request. */
  shallow?: string;
  /** A shallow key's default, which addresses leave out. */
  fallback?: string[];
  /** What joins a shallow list's items. Its values have that escaped. */
  separator?: string | null;
  history?: HistoryChoice | null;
}

export interface Manifest {
  /** The path that the page's links and forms have. */
  path: string;
  /** The path that Url.Page writes for it, where that is another. */
  route?: string;
  /** The values that the route has taken from the path, as a query. Only the testing packages read them. */
  pathValues?: string;
  /** It differs once the app has been deployed anew. */
  build?: string;
  /** With the name of the handler, if one has rendered the page. */
  query: string;
  /** The query without rejected text. */
  valid: string;
  /** ViewData["Title"], around which the layout builds the document's title. */
  title: string | null;
  /** Whether only whole pages hold everything that changes. */
  whole?: boolean;
  /** Whether a post has rendered it, so that no load would show the same. */
  posted?: true;
  /** Whether the response is a handler's own partial view. */
  own?: true;
  keys: Key[];
}

/** Takes the manifest out of a response, before anything parses that. Its JSON has every < escaped. */
export function splitManifest(response: string): { manifest: Manifest; html: string } | undefined {
  const found = /<template[^>]* data-query-page[^>]*>([^<]*)<\/template>/.exec(response);
  if (!found) return undefined;

  return { manifest: JSON.parse(found[1]!), html: response.replace(found[0], "") };
}

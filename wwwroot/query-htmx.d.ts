/** The state as text: a string for a single key, an array for a list, and null for a key without a value. */
type QueryValues = Record<string, string | string[] | null>;

type QueryScalar = string | number | boolean;

/** Keys to change. Null removes a key, which gives it its default. */
type QueryChanges = Record<string, QueryScalar | readonly QueryScalar[] | null | undefined>;

interface QueryStepOptions {
  /** Overrides what the keys say about history. */
  history?: "push" | "replace";
  /** Scrolls to the top afterwards. */
  scroll?: "top";
  /** Waits this many milliseconds first. Each further change starts the wait again, with its own delay. */
  debounce?: number;
}

interface QueryHtmx {
  /** Every key of the page, with defaults, foreign keys, and changes that are still on their way. */
  get(): QueryValues;
  /** Changes keys. Calls in one tick make one request and one entry. Resolves once the address is final, and rejects if the request fails. */
  set(
    changes: QueryChanges | ((current: QueryValues) => QueryChanges),
    options?: QueryStepOptions,
  ): Promise<QueryValues>;
  /** Renders the present address again, with no new entry. Resolves once that is shown, and rejects if the request fails. */
  refresh(): Promise<QueryValues>;
  /** Resolves once no edit is waiting and no request is under way. */
  settled(): Promise<void>;
  /** Sets a widget up once for each matching element, now and after any update or htmx swap. A function that it returns is called when the element goes. */
  widget<T extends Element = HTMLElement>(selector: string, setUp: (element: T) => unknown): void;
  /** Logs each step to the console. */
  debug: boolean;
}

declare var queryHtmx: QueryHtmx;

interface DocumentEventMap {
  /** The page shows a new state, and the address is final. */
  "query:change": CustomEvent<{ values: QueryValues }>;
  /** A request failed. The status is 0 after a timeout or a network fault. Cancel it to show a message of your own. */
  "query:error": CustomEvent<{ status: number; retry: () => void }>;
}

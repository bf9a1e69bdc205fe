// What the script needs of htmx. htmx2.ts and htmx4.ts hold every difference between its versions.
//
// A step is an htmx request from its link or form, so attributes, events, headers and extensions work as usual. The
// script takes over two things: it patches the roots in place of the main swap, and it writes the history entry.

export interface Reply {
  status: number;
  text: string;
  header(name: string): string | null;
}

/** A request as htmx and the app's listeners have prepared it. */
export interface Outgoing {
  url: string;
  headers: Record<string, string>;
}

export interface Fetched {
  response: Response;
  text: string;
}

/** The answer to a request, asked for before the request itself was made. */
export interface EarlyAnswer {
  /** Undefined where the request has to be sent after all. */
  result: Promise<Fetched | undefined>;
  cancel(): void;
}

/** A step's request. */
export interface Call {
  readonly url: string;
  readonly source: Element;
  readonly target: Element;
  readonly headers: Record<string, string>;
  /** Tells this request from the app's own, in htmx's events. */
  readonly event: Event;
  readonly skipsConfirm: boolean;
  readonly isAnimated: boolean;
  /** Given what htmx is about to add to the URL. */
  configure(parameters: FormData): void;
  mayStart(): boolean;
  /** Returns further headers, and any answer that is on its way already. */
  started(request: Outgoing, abort: () => void): { headers: Record<string, string>; early: EarlyAnswer | undefined };
  /** If it is animated, htmx must not see a 200 until this resolves. The result is whether it is still wanted. */
  beginTransition(): Promise<boolean>;
  read(reply: Reply): Swap;
  /** htmx has returned. If the request has not started by then, it was refused, or it may start later. */
  returned(): void;
  /** There is no reply after a fault or an abort. */
  ended(reply: Reply | undefined, isAborted: boolean): void;
}

/** What becomes of a response. */
export interface Swap {
  /** The element that htmx's swap events fire on. */
  readonly target: Element;
  /** The HTML that the script will show. Undefined where it leaves the response to htmx. */
  readonly own: string | undefined;
  /** The HTML that htmx gets: for its own swap, or else for the out-of-band swaps in it. */
  readonly rest: string;
  /** For a response that is left to htmx: whether it may go into this element. */
  allows(target: Element | string): boolean;
  /** Takes the script's HTML once it is parsed. Returns whether it can be shown. */
  prepare(content: DocumentFragment): boolean;
  /** Whether the script will update this element, so that no out-of-band swap should. */
  covers(element: Element): boolean;
  /** Returns the elements that are new. */
  show(): Element[];
}

/** One of the app's own requests. */
export interface OwnRequest {
  source: Element;
  target: Element | undefined;
  /** It can be changed until the request is sent. */
  url: string;
  headers: Record<string, string>;
  isGet: boolean;
}

/** A post of the app's own that the script looks after. */
export interface SentPost {
  /** There is no reply after a fault. It is handled if it was aborted, or if the app has had htmx show it. */
  ended(reply: Reply | undefined, isHandled: boolean): void;
}

/** Hears of what htmx does for the app. */
export interface Neighbour {
  /** Returns whether it should be sent. */
  requesting(request: OwnRequest): boolean;
  /** It is being sent now. */
  sending(request: OwnRequest): SentPost | undefined;
  /** Returns a swap to take the response over. */
  replied(request: OwnRequest, reply: Reply): Swap | undefined;
  /** Content that htmx swaps in, as early as it can be seen. */
  incoming(nodes: Node[]): void;
  swapped(): void;
  settled(): void;
  /** Whether the script shows the present history entry, in place of htmx. */
  restores(): boolean;
}

export interface Htmx {
  /** A selector for elements whose attributes htmx must not act on. */
  readonly ignored: string;
  watch(neighbour: Neighbour): void;
  send(call: Call): Promise<void>;
  /** Has htmx and the app's listeners prepare a request, and sends nothing. Undefined if the app refuses it. */
  rehearse(call: Call): Promise<Outgoing | undefined>;
  /** Whether a swap for this link or form would be a view transition. */
  usesTransitions(source: Element | undefined): boolean;
  /** Lets htmx, its extensions and the app's htmx.onLoad see new content. */
  process(elements: Element[]): void;
  /** Sets an element that stayed up again, as if it were new. The answer to its old request would be out of date. */
  renew(element: Element): void;
  /** Stops the listeners, timers and streams of content that is about to go. */
  cleanUp(element: Element): void;
  /** Fires htmx's history events around the writing of an entry. */
  announceEntry(type: "push" | "replace", path: string, write: () => void): void;
}

const MANY = 10;

export function leavesPage(reply: Reply): boolean {
  return reply.header("HX-Refresh") === "true" || Boolean(reply.header("HX-Redirect") ?? reply.header("HX-Location"));
}

/** A 4xx with content is an answer, such as a form with its messages. */
export function isFailure(reply: Reply | undefined): boolean {
  return !reply || (!leavesPage(reply) && reply.status >= (reply.text.trim() ? 500 : 400));
}

/** What htmx would send for a GET. It leaves out headers without a value. */
export function outgoing(url: string, headers: Record<string, unknown>, parameters = new FormData()): Outgoing {
  const full = new URL(url, location.href);
  for (const [name, value] of parameters) full.searchParams.append(name, String(value));

  const given = Object.entries(headers).filter(([, value]) => value !== null);
  return { url: full.href, headers: Object.fromEntries(given.map(([name, value]) => [name, String(value)])) };
}

/**
 * What to process, each with the new elements that it stands for. A call costs several events and searches, so rows
 * that are all new go through their parent.
 */
export function batchesOf(elements: Element[]): Map<Element, Element[]> {
  const isNew = new Set(elements);
  const batches = new Map<Element, Element[]>();
  for (const parent of new Set(elements.map((element) => element.parentElement))) {
    const children = [...(parent?.children ?? [])];
    const added = children.filter((child) => isNew.has(child));
    if (added.length >= MANY && added.length === children.length) {
      batches.set(parent!, added);
    } else {
      for (const element of added) batches.set(element, [element]);
    }
  }

  return batches;
}

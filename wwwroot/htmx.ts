// Everything that differs between htmx 2 and htmx 4.
//
// htmx sends our requests, so the app's headers, events and HX-Trigger work as usual. It neither swaps them nor writes
// their history: a swap must spare the control that is being typed into, and a late response must do nothing at all.

import { emit, on } from "./dom.ts";

export interface Reply {
  status: number;
  text: string;
  header(name: string): string | null;
  /** The headers of its request. */
  sent: Record<string, string>;
}

interface Request {
  headers: Record<string, string>;
  method?: string;
}

/** An event's detail has htmx 2's own fields, or htmx 4's ctx. */
type HtmxEvent = CustomEvent<
  Request & {
    verb: string;
    requestConfig: Request;
    xhr: XMLHttpRequest;
    ctx?: { request: Request; response: Response; text: string };
  }
>;

declare const htmx: {
  version: string;
  process(element: Element): void;
  ajax(verb: string, url: string, options: object): Promise<void>;
};

/** Our latest request's source element, and its reply once that has come. */
let source: Element | undefined;
let reply: Reply | undefined;

/** 0 where htmx is missing. */
export const version = "htmx" in window ? parseInt(htmx.version) : 0;

const replyOf = ({ detail: { ctx, xhr, requestConfig } }: HtmxEvent): Reply => ({
  status: (ctx?.response ?? xhr).status,
  text: ctx?.text ?? xhr.response,
  header: (name) => (ctx ? ctx.response.headers.get(name) : xhr.getResponseHeader(name)),
  sent: (ctx?.request ?? requestConfig).headers,
});

/** Listens to an event by its names in both versions. A listener returns whether to cancel it. */
const intercept = (types: string, listener: (event: HtmxEvent, target: HTMLElement) => unknown) =>
  on<HtmxEvent>(types, (event, target) => listener(event, target) && event.preventDefault());

export const abort = () => source && emit("htmx:abort", {}, source);

/** Sends a GET from a new element, so that it waits in no queue. There is no reply after a fault or an abort. */
export async function send(parent: Element, url: string, headers: Record<string, string>) {
  const own = (source = parent.appendChild(document.createElement("i")));
  reply = undefined;

  // htmx 4 would cut the origin off the URL, after which a path that begins with two slashes names a host.
  await htmx
    .ajax("GET", url, { source, target: source, headers, fetch: (_: string, init: RequestInit) => fetch(url, init) })
    .catch(() => {});
  own.remove();
  return reply as Reply | undefined;
}

/** Lets htmx, and the app's htmx.onLoad, see new content. */
export function process(element: Element) {
  htmx.process(element);
  if (version < 4) emit("htmx:load", { elt: element }, element);
}

/** onRequest and onRestore return whether to stop what htmx was about to do. onReply hears of the app's own requests. */
export function watchHtmx(
  onContent: () => void,
  onRequest: (source: Element, headers: Record<string, string>, isGet: boolean) => unknown,
  onReply: (reply: Reply) => void,
  onRestore: () => unknown,
) {
  const onLoaded = (event: Event) =>
    event.target === source ? (reply = replyOf(event as HtmxEvent)) : onReply(replyOf(event as HtmxEvent));
  on("htmx:load htmx:after:process", onContent);
  on("htmx:after:request", onLoaded);
  intercept("htmx:configRequest htmx:config:request", ({ detail }, target) => {
    // On the element itself, since a region's update may take it out of the document before its reply comes.
    const request = detail.ctx?.request ?? detail;
    target.addEventListener("htmx:beforeOnLoad", onLoaded);
    return onRequest(target, request.headers, /get/i.test(request.method ?? detail.verb));
  });
  intercept("htmx:beforeSwap htmx:before:swap", (_, target) => target === source);
  intercept("htmx:historyCacheHit htmx:historyCacheMiss htmx:before:history:restore", onRestore);

  // htmx 4 intercepts Back and Forward, after which the browser would take focus away from where the visitor has it.
  if (version > 2)
    window.navigation?.addEventListener(
      "navigate",
      (event) => event.navigationType === "traverse" && event.canIntercept && event.intercept({ focusReset: "manual" }),
    );
}

import { formOf } from "../controls/control.ts";
import { FORM, LINK, on, POST_FORM } from "../dom.ts";
import { awaitsItsAnswer } from "./attributes.ts";
import {
  batchesOf,
  type Call,
  type Htmx,
  type Neighbour,
  type Outgoing,
  outgoing,
  type OwnRequest,
  type Swap,
} from "./htmx.ts";
import { followPost, replyOf, start } from "./xhr.ts";

interface Cause {
  elt: Element;
  triggeringEvent: Event;
}

interface RequestConfig extends Cause {
  target: Element;
  verb: string;
  path: string;
  headers: Record<string, string>;
  formData: FormData;
}

interface Exchange {
  xhr: XMLHttpRequest;
  target: Element;
  requestConfig: RequestConfig;
  pathInfo: { finalRequestPath: string };
}

interface SwapDetail extends Exchange {
  shouldSwap: boolean;
  serverResponse: string;
  swapOverride: string;
  selectOverride: string;
  ignoreTitle: boolean;
}

interface Confirmation extends Cause {
  question: string | null;
  issueRequest(isConfirmed: boolean): void;
}

interface Extension {
  init(api: InternalApi): void;
  onEvent(name: string, event: CustomEvent): void;
  handleSwap(style: string, target: Element, fragment: Node): boolean;
  transformResponse?(text: string, xhr: XMLHttpRequest, source: Element): string;
}

interface InternalApi {
  getInternalData(element: Element): Record<string, unknown>;
  getSwapSpecification(element: Element): { transition?: boolean };
  withExtensions(element: Element, action: (extension: Required<Extension>) => void): void;
}

declare const htmx: {
  config: { disableSelector: string; globalViewTransitions: boolean };
  ajax(verb: string, url: string, context: object): Promise<void>;
  defineExtension(name: string, extension: Extension): void;
  process(element: Element): void;
  trigger(element: Element, name: string, detail?: object): boolean;
};

const EXTENSION = "query-htmx";

/** Even for a swap of "none", htmx sets the title, and removes the page's hx-preserve elements that the response has too. */
const NOTHING = {
  selectOverride: ":not(*)",
  ignoreTitle: true,
  swapOverride: "none swap:0ms settle:0ms transition:false",
};

export class Htmx2 implements Htmx {
  readonly #calls = new WeakMap<Event, Call>();
  readonly #rehearsals = new WeakMap<Call, Outgoing | undefined>();
  readonly #swaps = new WeakMap<XMLHttpRequest, Swap>();
  /** The requests whose responses the app has let htmx swap. */
  readonly #swapped = new WeakSet<XMLHttpRequest>();
  #neighbour!: Neighbour;
  #extended: unknown;
  #api!: InternalApi;
  /** The response between its swap events, which htmx fires without a pause. */
  #swapping: Swap | undefined;

  get ignored(): string {
    return htmx.config.disableSelector;
  }

  watch(neighbour: Neighbour): void {
    this.#neighbour = neighbour;
    this.#defineExtension();
    enableExtension(document.documentElement);

    this.#watchRequests();
    this.#watchSwaps();
    keepFromBoost();
    this.#watchRestores();
  }

  async send(call: Call): Promise<void> {
    const { url, source, target, headers, event } = call;
    this.#calls.set(event, call);

    // htmx would follow the formaction of whichever button has focus.
    this.#api.getInternalData(source).lastButtonClicked = null;
    await htmx.ajax("GET", url, { source, target, headers, event, push: "false" });
  }

  async rehearse(call: Call): Promise<Outgoing | undefined> {
    this.#rehearsals.set(call, undefined);
    await this.send(call);
    return this.#rehearsals.get(call);
  }

  usesTransitions(source: Element | undefined): boolean {
    return this.#api.getSwapSpecification(source ?? document.body).transition ?? htmx.config.globalViewTransitions;
  }

  process(elements: Element[]): void {
    for (const batch of batchesOf(elements).keys()) htmx.process(batch);
    for (const element of elements) htmx.trigger(element, "htmx:load");
  }

  renew(element: Element): void {
    if (!awaitsItsAnswer(element)) htmx.trigger(element, "htmx:abort");
    htmx.trigger(element, "htmx:beforeCleanupElement");
    Object.assign(this.#api.getInternalData(element), { initHash: undefined, firstInitCompleted: false });
    element.removeAttribute("data-hx-revealed");
    htmx.process(element);
  }

  /** htmx has no call for this, but cleans up an element that it finds disabled. */
  cleanUp(element: Element): void {
    element.setAttribute("hx-disable", "");
    htmx.process(element);
    element.removeAttribute("hx-disable");
  }

  announceEntry(type: "push" | "replace", path: string, write: () => void): void {
    htmx.trigger(document.body, "htmx:beforeHistoryUpdate", { history: { type, path } });
    write();
    htmx.trigger(document.body, type === "push" ? "htmx:pushedIntoHistory" : "htmx:replacedInHistory", { path });
  }

  /** Where htmx's script stands in the body, hx-boost loads another copy of it with each page. */
  #defineExtension(): void {
    if (this.#extended === htmx) return;

    // An extension hears an event after the page's listeners do, and the outermost extension hears it last.
    this.#extended = htmx;
    htmx.defineExtension(EXTENSION, {
      init: (api) => {
        this.#api = api;
      },
      onEvent: (name, event) => {
        if (name === "htmx:configRequest") this.#endRehearsal(event);
        if (name === "htmx:beforeSwap") this.#takeOver(event.detail);
      },
      handleSwap: (_style, _target, fragment) => {
        this.#neighbour.incoming([...fragment.childNodes]);
        return false;
      },
    });
  }

  #watchRestores(): void {
    let state: unknown;
    on<PopStateEvent>("popstate", (event) => {
      state = event.state;
    });
    on("htmx:historyCacheHit htmx:historyCacheMiss", (event) => {
      if (!this.#neighbour.restores()) return;

      // Before it asks, htmx writes over the entry's state, which names the entry and may hold the app's data.
      event.preventDefault();
      history.replaceState(state, "");
    });
  }

  #watchRequests(): void {
    on<CustomEvent<Confirmation>>("htmx:confirm", (event) => {
      const { question, issueRequest } = event.detail;
      const call = this.#callOf(event.detail);

      // The app's listener might open a dialog of its own.
      if (call && this.#rehearsals.has(call)) event.stopImmediatePropagation();
      if (!question || !call?.skipsConfirm) return;

      event.preventDefault();
      event.stopImmediatePropagation();
      issueRequest(true);
    });

    on<CustomEvent<RequestConfig>>("htmx:configRequest", (event) => {
      const { detail } = event;
      this.#defineExtension();
      const call = this.#callOf(detail);
      if (call) {
        call.configure(detail.formData);
      } else {
        const request = requestOf(detail);
        if (!this.#neighbour.requesting(request)) event.preventDefault();
        detail.path = request.url;
      }

      if (detail.headers["Query-Request"]) detail.elt.addEventListener("htmx:beforeOnLoad", followRemovedTarget);
    });

    on<CustomEvent<Exchange>>("htmx:beforeRequest", (event) => {
      if (this.#callOf(event.detail.requestConfig)?.mayStart() === false) event.preventDefault();
    });

    on<CustomEvent<Exchange>>("htmx:beforeSend", ({ detail }) => {
      const call = this.#callOf(detail.requestConfig);
      if (call) start(call, detail.xhr, outgoing(detail.pathInfo.finalRequestPath, detail.requestConfig.headers));

      const post = call ? undefined : this.#neighbour.sending(requestOf(detail.requestConfig));
      if (post) followPost(post, detail.xhr, () => this.#swapped.has(detail.xhr));
    });
  }

  #watchSwaps(): void {
    // htmx has read the history headers by now, and the app may see the real ones.
    on<CustomEvent<Exchange>>("htmx:beforeSwap", ({ detail }) => {
      if (detail.requestConfig && this.#callOf(detail.requestConfig))
        Reflect.deleteProperty(detail.xhr, "getResponseHeader");
    });

    on<CustomEvent<{ target: Element }>>("htmx:oobBeforeSwap htmx:partialBeforeSwap", (event) => {
      if (this.#swapping?.covers(event.detail.target)) event.preventDefault();
    });

    on<CustomEvent<Exchange>>("htmx:afterSwap", ({ detail }) => {
      const swap = this.#swaps.get(detail.xhr);
      if (swap) {
        this.#swaps.delete(detail.xhr);
        this.#swapping = undefined;
        swap.show();
      }

      this.#neighbour.swapped();
    });

    // Swap styles that extensions are not asked about show their content only here.
    on("htmx:load", (event) => this.#neighbour.incoming([event.target as Node]));
    on("htmx:afterSettle", () => this.#neighbour.settled());
  }

  /** One click may start a request of the app's own too. */
  #callOf({ elt, triggeringEvent }: Cause): Call | undefined {
    const call = this.#calls.get(triggeringEvent);
    return call?.source === elt ? call : undefined;
  }

  #endRehearsal(event: CustomEvent<RequestConfig>): void {
    const call = this.#callOf(event.detail);
    if (!call || !this.#rehearsals.has(call)) return;

    const { path, headers, formData } = event.detail;
    this.#rehearsals.set(call, outgoing(path, headers, formData));
    event.preventDefault();
  }

  #takeOver(detail: SwapDetail): void {
    const { xhr, requestConfig } = detail;
    if (!requestConfig) return;

    if (xhr.responseType === "blob" && formOf(requestConfig.elt)?.matches(POST_FORM)) detail.shouldSwap = false;
    if (detail.shouldSwap) this.#swapped.add(xhr);

    const call = this.#callOf(requestConfig);
    if (call && !detail.shouldSwap) return;

    const reply = { ...replyOf(xhr), text: detail.serverResponse };
    const swap = call ? call.read(reply) : this.#neighbour.replied(requestOf(requestConfig), reply);
    if (!swap) {
      if (reply.header("Query-Location")) Object.assign(detail, NOTHING);
      return;
    }

    detail.serverResponse = swap.rest;
    if (swap.own === undefined) {
      detail.shouldSwap = swap.allows(detail.target);
      return;
    }

    detail.shouldSwap = swap.prepare(this.#parse(swap.own, detail));
    if (!detail.shouldSwap) return;

    Object.assign(detail, NOTHING, { target: swap.target });
    this.#swaps.set(xhr, swap);
    this.#swapping = swap;
  }

  #parse(html: string, { xhr, requestConfig }: Exchange): DocumentFragment {
    let text = html;
    this.#api.withExtensions(requestConfig.elt, (extension) => {
      text = extension.transformResponse(text, xhr, requestConfig.elt);
    });

    const template = document.createElement("template");
    template.innerHTML = text;
    return template.content;
  }
}

function requestOf({ elt, target, path, headers, verb }: RequestConfig): OwnRequest {
  return { source: elt, target, url: path, headers, isGet: verb === "get" };
}

function enableExtension(element: Element): void {
  const others = element.getAttribute("hx-ext") ?? element.getAttribute("data-hx-ext");
  element.setAttribute("hx-ext", others ? `${others},${EXTENSION}` : EXTENSION);
}

/** An update may take a request's target out of the document, and so out of the extension's reach. */
function followRemovedTarget(event: Event): void {
  const { target } = (event as CustomEvent<Exchange>).detail;
  if (!target.isConnected) enableExtension(target);
}

/** hx-boost cancels each click, so nobody could tell whether the app had. Plain links within a form stay boosted. */
function keepFromBoost(): void {
  on("htmx:beforeProcessNode", (event) => {
    const element = event.target as Element;
    if (!element.matches(`:is(${LINK},${FORM})`) || !element.closest("[hx-boost],[data-hx-boost]")) return;

    const own = element.getAttributeNode("hx-boost")?.cloneNode() as Attr | undefined;
    const restore = () => (own ? element.setAttributeNode(own) : element.removeAttribute("hx-boost"));
    element.setAttribute("hx-boost", "false");
    element.addEventListener("htmx:afterProcessNode", restore, { once: true });
  });
}

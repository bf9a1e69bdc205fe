import { afterListeners, FORM, LINK, on, POST_FORM } from "../dom.ts";
import { awaitsItsAnswer, handingDown, having, makesRequests, valueOf } from "./attributes.ts";
import { DISPOSITION, download, isDownload } from "./downloads.ts";
import {
  batchesOf,
  type Call,
  type Htmx,
  isFailure,
  leavesPage,
  type Neighbour,
  type Outgoing,
  outgoing,
  type OwnRequest,
  type Reply,
  type SentPost,
  type Swap,
} from "./htmx.ts";

interface Context {
  sourceElement: Element;
  sourceEvent: Event;
  target: Element | string;
  select?: string | null;
  fetch(url: string, request: Context["request"]): Promise<Response>;
  text: string;
  title: string | null;
  /** The response's HX-* headers. */
  hx?: { retarget?: string; reswap?: string };
  request: {
    action: string;
    method: string;
    headers: Record<string, string>;
    body: FormData;
    signal: AbortSignal;
    abort(): void;
  };
  response?: { status: number; headers: Headers };
}

interface Task {
  type: string;
  target: Element;
  fragment: DocumentFragment;
  swapSpec: object;
}

type HtmxEvent<Detail = object> = CustomEvent<{ ctx: Context } & Detail>;

declare const htmx: {
  config: { metaCharacter?: string; transitions: boolean; implicitInheritance: boolean };
  ajax(verb: string, url: string, context: object): Promise<void>;
  process(element: Element, isForced?: boolean): void;
  trigger(target: Node, name: string, detail?: object): boolean;
};

const POWERED = "[data-htmx-powered]";

/** It works by events alone, since an app's list of allowed extensions would shut ours out. */
export class Htmx4 implements Htmx {
  readonly ignored = "[hx-ignore],[data-hx-ignore]";
  /** By a request's event, and then by its context. */
  readonly #calls = new WeakMap<Event | Context, Call>();
  readonly #rehearsals = new WeakMap<Call, Outgoing | undefined>();
  /** By a response's context, and then by the task that stands in for its main swap. */
  readonly #swaps = new WeakMap<Context | Task, Swap>();
  readonly #posts = new WeakMap<Context, SentPost>();

  watch(neighbour: Neighbour): void {
    this.#watchRequests(neighbour);
    this.#watchSwaps(neighbour);

    // hx-boost cancels each click, so nobody could tell whether the app had.
    onHtmx("htmx:before:init", (event) => {
      const element = event.target as Element;
      if (element.matches?.(`${LINK},${FORM}`) && !makesRequests(element)) event.preventDefault();
    });

    onHtmx("htmx:before:history:restore", (event) => {
      if (neighbour.restores()) event.preventDefault();
    });

    // htmx intercepts Back and Forward, after which the browser would take focus away from where the visitor has it.
    window.navigation?.addEventListener("navigate", (event) => {
      if (event.navigationType === "traverse" && event.canIntercept) event.intercept({ focusReset: "manual" });
    });
  }

  async send(call: Call): Promise<void> {
    const { url, source, target, event } = call;

    // htmx names the source's own target, and not the one that it is given.
    const targetName = `${target.localName}#${encodeURI(target.getAttribute("id") ?? "")}`;
    const headers = { ...call.headers, "HX-Target": targetName };
    this.#calls.set(event, call);
    await htmx.ajax("GET", url, { source, target, headers, event, ...(call.skipsConfirm ? { confirm: null } : {}) });
  }

  async rehearse(call: Call): Promise<Outgoing | undefined> {
    this.#rehearsals.set(call, undefined);
    await this.send(call);
    return this.#rehearsals.get(call);
  }

  usesTransitions(source: Element = document.body): boolean {
    const plain = htmx.config.implicitInheritance ? source.closest(having("swap")) : source;
    const giver = source.closest(having("swap\\:inherited"));
    const swap = (plain && valueOf(plain, "swap")) ?? (giver && valueOf(giver, "swap:inherited")) ?? "";
    const choice = /\btransition:(true|false)/.exec(swap);
    return choice ? choice[1] === "true" : htmx.config.transitions;
  }

  process(elements: Element[]): void {
    for (const [batch, added] of batchesOf(elements)) processAs(batch, added);
  }

  renew(element: Element): void {
    if (!awaitsItsAnswer(element)) element.dispatchEvent(new Event("htmx:abort"));
    htmx.process(element, true);
  }

  /** htmx has no call for this, but cleans up before it sees that an element is ignored. */
  cleanUp(element: Element): void {
    if (!element.matches(POWERED) && !element.querySelector(POWERED)) return;

    element.setAttribute("hx-ignore", "");
    htmx.process(element, true);
    element.removeAttribute("hx-ignore");
  }

  announceEntry(type: "push" | "replace", path: string, write: () => void): void {
    announce("htmx:before:history:update", { history: { type, path } });
    write();
    announce(`htmx:after:history:${type}`, { path });
    announce("htmx:after:history:update", { history: { type, path } });
  }

  #watchRequests(neighbour: Neighbour): void {
    onHtmx<HtmxEvent>("htmx:config:request", (event) => {
      const { ctx } = event.detail;

      // One click may start a request of the app's own too.
      const call = this.#calls.get(ctx.sourceEvent);
      if (call?.source === ctx.sourceElement) {
        this.#calls.set(ctx, call);
        call.configure(ctx.request.body);
        if (this.#rehearsals.has(call)) afterListeners(event, () => this.#endRehearsal(call, event));
      } else {
        // A button's own handler counts, as it does for a browser and for htmx 2.
        const button = ctx.sourceElement.matches(POST_FORM)
          ? (ctx.sourceEvent as SubmitEvent | undefined)?.submitter
          : null;
        const request = { ...requestOf(ctx), url: button?.getAttribute("formaction") ?? ctx.request.action };
        if (!neighbour.requesting(request)) event.preventDefault();
        ctx.request.action = request.url;
      }
    });

    onHtmx<HtmxEvent>("htmx:before:request", (event) => {
      const call = this.#calls.get(event.detail.ctx);
      afterListeners(event, () => (call ? start(call, event) : this.#startOwn(event, neighbour)));
    });

    onHtmx<HtmxEvent>("htmx:after:request", (event) => {
      afterListeners(event, () => {
        if (!event.defaultPrevented) this.#takeOver(event.detail.ctx, neighbour);
      });
    });

    onHtmx<HtmxEvent>("htmx:finally:request", ({ detail: { ctx } }) => {
      const { signal } = ctx.request;
      const isAborted = signal.aborted && signal.reason !== "timeout";
      const reply = ctx.text === undefined ? undefined : replyOf(ctx);
      this.#calls.get(ctx)?.ended(reply, isAborted);
      this.#posts.get(ctx)?.ended(reply, isAborted || isRouted(ctx) || (!reply && ctx.response?.status === 200));
    });
  }

  #watchSwaps(neighbour: Neighbour): void {
    onHtmx<HtmxEvent<{ tasks: Task[] }>>("htmx:before:swap", (event) => {
      const { ctx, tasks } = event.detail;
      const swap = this.#swaps.get(ctx);
      if (swap && !this.#replaceMainSwap(swap, ctx, tasks)) event.preventDefault();

      // An error page must not take the place of the form.
      if (this.#posts.has(ctx) && isFailure(replyOf(ctx)) && !isRouted(ctx)) event.preventDefault();

      // Before they are inserted, since a settling element has its forerunner's classes for a moment.
      neighbour.incoming(tasks.flatMap((task) => [...task.fragment.childNodes]));
    });

    onHtmx<CustomEvent<{ task: Task; newContent: Node[] }>>("htmx:before:settle", ({ detail }) => {
      const swap = this.#swaps.get(detail.task);
      if (swap) {
        detail.newContent = swap.show();
      } else {
        neighbour.incoming(detail.newContent);
        neighbour.swapped();
      }
    });

    onHtmx("htmx:after:swap", () => neighbour.settled());
  }

  #startOwn({ detail: { ctx }, defaultPrevented }: HtmxEvent, neighbour: Neighbour): void {
    const post = defaultPrevented ? undefined : neighbour.sending(requestOf(ctx));
    if (!post) return;

    const { fetch } = ctx;
    this.#posts.set(ctx, post);
    ctx.fetch = async (url, options) => {
      const response = await fetch.call(ctx, url, options);
      const disposition = response.headers.get(DISPOSITION);
      if (!isDownload(disposition)) return response;

      download(await response.blob(), disposition);
      return new Response(null, { status: 204, headers: response.headers });
    };
  }

  #endRehearsal(call: Call, event: HtmxEvent): void {
    if (event.defaultPrevented) return;

    // htmx adds this header last of all.
    const { request, select } = event.detail.ctx;
    const headers = { ...request.headers, "HX-Request-Type": select ? "full" : "partial" };
    this.#rehearsals.set(call, outgoing(request.action, headers, request.body));
    event.preventDefault();
  }

  #takeOver(ctx: Context, neighbour: Neighbour): void {
    const reply = replyOf(ctx);
    const call = this.#calls.get(ctx);
    if (leavesPage(reply)) return;

    const swap = call ? call.read(reply) : neighbour.replied(requestOf(ctx), reply);
    if (reply.header("Query-Location")) Object.assign(ctx, { transition: false });
    if (!swap) return;

    this.#swaps.set(ctx, swap);
    Object.assign(ctx, { text: swap.rest, push: "false", replace: "false" });
    Object.assign(ctx.hx!, { pushurl: null, replaceurl: null });
    if (swap.own === undefined) return;

    // Only htmx can parse under its Trusted Types policy. A template keeps it from taking the HTML apart.
    const text = `<template>${swap.own.replace(/<head(\s[^>]*)?>/i, "")}</template>${swap.rest}`;
    Object.assign(ctx, { text, target: swap.target, select: null, transition: false });
    Object.assign(ctx.hx!, { retarget: null, reswap: null, reselect: null });
  }

  /** Returns whether the swap should go on. */
  #replaceMainSwap(swap: Swap, ctx: Context, tasks: Task[]): boolean {
    const main = tasks.find((task) => task.type === "main");
    if (swap.own === undefined) return swap.allows(ctx.target);

    const template = main?.fragment.firstElementChild;
    if (!main || !(template instanceof HTMLTemplateElement) || !swap.prepare(template.content)) return false;

    // A swap that adds nothing, for the sake of its events.
    Object.assign(main, { target: swap.target, fragment: new DocumentFragment(), swapSpec: { style: "beforeend" } });
    const others = tasks.filter((task) => task.type !== "main" && !swap.covers(task.target));
    tasks.splice(0, tasks.length, main, ...others);
    ctx.title = null;
    this.#swaps.set(main, swap);
    return true;
  }
}

/** htmx.onLoad is to hear of the new elements, and not of a parent that stayed. htmx-2-compat fires htmx:load too. */
function processAs(batch: Element, added: Element[]): void {
  const listening = new AbortController();
  const relay = (event: Event) => {
    if (event.target !== batch || added[0] === batch) return;

    event.stopImmediatePropagation();
    for (const element of added) htmx.trigger(element, event.type);
  };

  for (const type of [spell("htmx:after:process"), "htmx:load"]) {
    addEventListener(type, relay, { capture: true, signal: listening.signal });
  }

  htmx.process(batch);
  listening.abort();
}

/** An app may have htmx write another character for the colon. */
function spell(name: string): string {
  return name.replaceAll(":", htmx.config.metaCharacter ?? ":");
}

function onHtmx<T extends Event>(name: string, listener: (event: T) => void): void {
  on(spell(name), listener);
}

function announce(name: string, detail: object): void {
  htmx.trigger(document, spell(name), detail);
}

function start(call: Call, event: HtmxEvent): void {
  if (event.defaultPrevented || !call.mayStart()) {
    event.preventDefault();
    return;
  }

  // htmx has cut the origin off, after which a path that begins with two slashes would name a host.
  const { ctx } = event.detail;
  const { request, fetch } = ctx;
  if (request.action.startsWith("//")) request.action = location.origin + request.action;

  const { headers, early } = call.started(outgoing(request.action, request.headers), () => request.abort());
  Object.assign(request.headers, headers);
  request.signal.addEventListener("abort", () => early?.cancel());

  ctx.fetch = async (url, options) => {
    const fetched = early && (await early.result);
    const response = fetched?.response ?? (await fetch.call(ctx, url, options));

    // Reading the body again would take a task, and the browser would paint the loading state first.
    if (fetched) response.text = async () => fetched.text;
    if (call.isAnimated && response.status === 200) {
      // The page stands still from the transition's start, so the whole body comes first.
      await response.clone().text();
      await call.beginTransition();
    }

    request.signal.throwIfAborted();
    return response;
  };
}

/** Whether the app has said where a response with this status goes, by a header or by hx-status. */
function isRouted({ hx, response, sourceElement }: Context): boolean {
  const code = String(response?.status);
  const names = [code, `${code.slice(0, 2)}x`, `${code[0]}xx`].map((pattern) => handingDown(`status\\:${pattern}`));
  return (
    Boolean(hx?.retarget ?? hx?.reswap) || (response !== undefined && sourceElement.closest(names.join()) !== null)
  );
}

function requestOf({ sourceElement: source, target, request }: Context): OwnRequest {
  const { action: url, headers, method } = request;
  return { source, target: target instanceof Element ? target : undefined, url, headers, isGet: method === "GET" };
}

function replyOf({ response, text }: Context): Reply {
  return { status: response!.status, text, header: (name) => response!.headers.get(name) };
}

import { all, FORM } from "../dom.ts";
import { type Call, leavesPage, type Outgoing, type Reply, type Swap } from "../htmx/htmx.ts";
import { urlOf } from "../page/entries.ts";
import { namesIn, partsOf } from "../state/query.ts";
import { kindOf, type Visit } from "../state/visit.ts";
import { type Context, VisitResponse } from "./response.ts";

type Stage = "unsent" | "sent" | "ended";

/** The request of one visit. It tells the navigation how that ends. docs/protocol.md describes the headers. */
export class StepRequest implements Call {
  readonly url: string;
  readonly source: Element;
  readonly target: Element;
  readonly headers: Record<string, string>;
  readonly event: Event;
  readonly skipsConfirm: boolean;
  readonly isAnimated: boolean;

  readonly #visit: Visit;
  readonly #context: Context;
  readonly #timeout: number;
  #stage: Stage = "unsent";
  #abort = () => {};
  #timer: ReturnType<typeof setTimeout> | undefined;
  #response: VisitResponse | undefined;
  #onEnded = () => {};
  #releaseTransition = () => {};

  constructor(visit: Visit, source: Element, context: Context, timeout: number) {
    this.#visit = visit;
    this.#context = context;
    this.#timeout = timeout;
    this.url = urlOf(visit.search);
    this.source = source;
    this.target = context.page.results()[0] ?? source;
    this.headers = { "Query-Request": kindOf(visit), "Query-Step": this.#describe() };
    this.event = visit.step.event ?? new Event("query:step");
    this.skipsConfirm = visit.step.consent === "given" || !visit.step.source;
    this.isAnimated = context.transitions.appliesTo(visit.step);
  }

  /** htmx sends one request at a time for each element, and would queue or drop the next. */
  get holdsHtmx(): boolean {
    return this.#stage === "sent";
  }

  /** Calls back once it no longer holds htmx. */
  whenEnded(action: () => void): void {
    this.#onEnded = action;
  }

  abort(): void {
    if (this.holdsHtmx) this.#abort();
  }

  /** The URL has the state already. What is left comes from hx-vals, hx-include and the like. */
  configure(parameters: FormData): void {
    const fields = all<HTMLFormElement>(FORM).flatMap((form) => [...new FormData(form).keys()]);
    const buttons = all(`${FORM} [name]`).map((element) => element.getAttribute("name")!);
    for (const name of [...fields, ...buttons, ...this.#context.navigation.names(), ...namesIn(this.#visit.search)]) {
      parameters.delete(name);
    }
  }

  mayStart(): boolean {
    return this.#context.navigation.admits(this.#visit);
  }

  started(request: Outgoing, abort: () => void): ReturnType<Call["started"]> {
    this.#stage = "sent";
    this.#abort = abort;
    this.#timer = setTimeout(() => {
      this.#context.navigation.failed(this.#visit, 0);
      this.abort();
    }, this.#timeout);

    return { headers: this.#extraHeadersFor(request), early: this.#context.prefetch.take(this.complete(request)) };
  }

  /** What htmx has prepared, with the headers that depend on that. */
  complete(request: Outgoing): Outgoing {
    return { ...request, headers: { ...request.headers, ...this.#extraHeadersFor(request) } };
  }

  /** The browser shows the new page once this request has ended. */
  beginTransition(): Promise<boolean> {
    const { navigation, transitions } = this.#context;
    const ending = new Promise<void>((resolve) => {
      this.#releaseTransition = resolve;
    });

    return new Promise((proceed) => {
      transitions.run(() => {
        proceed(navigation.isCurrent(this.#visit));
        return ending;
      });
    });
  }

  read(reply: Reply): Swap {
    const { source, target } = this;
    const isPush = !reply.header("HX-Replace-Url") && this.#visit.step.history !== "replace";
    this.#response = new VisitResponse(
      reply,
      { visit: this.#visit, source, target, isPush, isPost: false },
      this.#context,
    );
    return this.#response;
  }

  returned(): void {
    if (this.#stage === "unsent") this.#context.navigation.declined(this.#visit);
  }

  ended(reply: Reply | undefined, isAborted: boolean): void {
    if (!this.holdsHtmx) return;

    clearTimeout(this.#timer);
    this.#stage = "ended";
    queueMicrotask(this.#onEnded);
    this.#response?.finishForHtmx();
    this.#report(reply, isAborted);
    this.#releaseTransition();
  }

  /** If the response was shown, the visit is over, and the navigation takes no notice. */
  #report(reply: Reply | undefined, isAborted: boolean): void {
    const { navigation } = this.#context;
    const status = reply?.status ?? 0;
    const isFailed = status === 0 || status >= 400 || (this.#response?.isUnusable && status !== 204);
    if (reply && leavesPage(reply)) {
      navigation.redirected(this.#visit);
    } else if (isFailed && !isAborted && !this.#response?.isTakenByApp) {
      navigation.failed(this.#visit, status);
    } else {
      navigation.declined(this.#visit);
    }
  }

  #extraHeadersFor({ url }: Outgoing): Record<string, string> {
    const own = namesIn(this.#visit.search);
    const extra = namesIn(partsOf(url).search).filter((name) => !own.includes(name));
    return extra.length > 0 ? { "Query-Extra": new URLSearchParams(extra.map((name) => [name, ""])).toString() } : {};
  }

  #describe(): string {
    const { edits, continuedKey, step, isWhole } = this.#visit;
    const details = new URLSearchParams([...edits.keys()].map((name) => ["set", name]));
    if (continuedKey) details.set("continues", continuedKey);
    if (step.history) details.set("history", step.history);

    // A response that has to be asked for again would use up a post's TempData.
    const { page, navigation } = this.#context;
    const { title } = navigation.page.manifest;
    const mayAskAgain = navigation.isStale && title && document.title.split(title).length !== 2;
    if (isWhole || mayAskAgain || page.needsWholePages) details.set("whole", "1");
    return details.toString();
  }
}

// Watches, holds, delays and fails the page's requests. It sits in the page, because a driver's own routing turns the
// browser's HTTP cache off, and so hides what that cache does to visitors.

/** A status, or 0 for a dropped connection. */
type Failure = number;
type Verdict = "send" | "abort" | Failure;
type Stage = "waiting" | "sent" | "aborted" | "ended";

/** A request of the app's own that htmx did not make may be a long poll, so it counts for no longer than this. */
const PATIENCE = 2000;

export class PageRequest {
  readonly url: string;
  readonly isHtmx: boolean;
  readonly isPrefetch: boolean;
  readonly isStep: boolean;
  readonly isRead: boolean;
  stage: Stage = "waiting";
  verdict: Verdict | undefined;
  isHeld = false;
  /** Whether the page has aborted it, or has heard that it failed. */
  isGivenUp = false;

  readonly #started = Date.now();
  #act: (verdict: Verdict) => void;

  constructor(method: string, url: string, headers: Headers, act: (verdict: Verdict) => void) {
    this.url = new URL(url, location.href).href;
    this.isHtmx = [...headers.keys()].some((name) => name.startsWith("hx-"));
    this.isPrefetch = headers.has("Query-Prefetch");
    this.isRead = /^(get|head)$/i.test(method);
    this.isStep = this.isRead && headers.has("Query-Request") && !this.isPrefetch;
    this.#act = act;
  }

  /** Whether the page is not at rest while this is under way. */
  get isAwaited(): boolean {
    return !this.isHeld && !this.isPrefetch && (this.isHtmx || Date.now() < this.#started + PATIENCE);
  }

  decide(verdict: Verdict): void {
    if (verdict === "abort") this.isGivenUp = true;
    if (this.stage !== "waiting") return;

    this.isHeld = false;
    this.verdict = verdict;
    this.stage = verdict === "abort" ? "aborted" : "sent";
    if (verdict === "abort") open.delete(this);
    this.#act(verdict);
  }

  end(): void {
    if (this.stage === "sent") this.stage = "ended";
    open.delete(this);
  }
}

export const open = new Set<PageRequest>();

/** What happens to the requests to come. */
export const plan = {
  /** Milliseconds, for each of htmx's. */
  delay: 0,
  /** For the next step. */
  failure: undefined as Failure | undefined,
  refusesPosts: false,
  /** The names under which the next of htmx's are held. */
  holds: [] as string[],
};

export const OWN_FAILURE = new TypeError("Failed to fetch");

export const held = new Map<string, PageRequest>();

export let latestStep: PageRequest | undefined;
let serverFault: { url: string; status: number } | undefined;

/** The step that the server itself has refused since the last call. */
export function takeServerFault(): typeof serverFault {
  const fault = serverFault;
  serverFault = undefined;
  return fault;
}

export function watchRequests(): void {
  addEventListener("query:error", (event) => {
    const { status } = (event as DocumentEventMap["query:error"]).detail;
    if (latestStep) latestStep.isGivenUp = true;
    if (latestStep?.verdict === "send" && status >= 400) serverFault = { url: latestStep.url, status };
  });
  watchFetch();
  watchXhr();
}

function begin(request: PageRequest): void {
  open.add(request);
  if (request.isStep) latestStep = request;

  const hold = request.isHtmx ? plan.holds.shift() : undefined;
  if (hold) {
    request.isHeld = true;
    held.set(hold, request);
  } else if (plan.refusesPosts && !request.isRead) {
    setTimeout(() => request.decide(0));
  } else if (request.isStep && plan.failure !== undefined) {
    const { failure } = plan;
    plan.failure = undefined;
    setTimeout(() => request.decide(failure), plan.delay);
  } else if (request.isHtmx && plan.delay > 0) {
    setTimeout(() => request.decide("send"), plan.delay);
  } else {
    request.decide("send");
  }
}

function watchFetch(): void {
  const { fetch } = window;
  window.fetch = (input, options) =>
    new Promise((resolve, reject) => {
      const { url, method, headers, signal } =
        input instanceof Request ? { ...partsOf(input), ...options } : { url: String(input), ...options };
      const request = new PageRequest(method ?? "GET", url, new Headers(headers), (verdict) => {
        if (verdict === "abort") {
          reject(signal!.reason);
          return;
        }

        const answer = verdict === "send" ? fetch(input, options) : failing(verdict);
        void answer.then(whole).then(end, end);
        answer.then(resolve, reject);
      });

      const end = () => request.end();
      signal?.addEventListener("abort", () => request.decide("abort"));
      begin(request);
    });
}

function partsOf({ url, method, headers, signal }: Request) {
  return { url, method, headers, signal };
}

async function failing(status: Failure): Promise<Response> {
  if (status === 0) throw OWN_FAILURE;
  return new Response("", { status });
}

/** Resolves once a page or a part of one has arrived. Anything else may be a stream without an end. */
async function whole(response: Response): Promise<void> {
  if (response.headers.get("Content-Type")?.startsWith("text/html")) await response.clone().arrayBuffer();
}

function watchXhr(): void {
  const { prototype } = XMLHttpRequest;
  const real = {
    open: prototype.open,
    setRequestHeader: prototype.setRequestHeader,
    send: prototype.send,
    abort: prototype.abort,
  };
  const opened = new WeakMap<
    XMLHttpRequest,
    { method: string; url: string; headers: Headers; request?: PageRequest }
  >();

  prototype.open = function (method: string, url: string | URL, ...rest: unknown[]) {
    opened.set(this, { method, url: String(url), headers: new Headers() });
    Reflect.apply(real.open, this, [method, url, ...rest]);
  };

  prototype.setRequestHeader = function (name, value) {
    real.setRequestHeader.call(this, name, value);
    opened.get(this)?.headers.append(name, value);
  };

  prototype.send = function (body) {
    const known = opened.get(this);
    if (!known) return real.send.call(this, body);

    const act = (verdict: Verdict) => (verdict === "send" ? real.send.call(this, body) : endUnsent(this, verdict));
    const request = new PageRequest(known.method, known.url, known.headers, act);
    known.request = request;
    this.addEventListener("loadend", () => request.end(), { once: true });
    return begin(request);
  };

  prototype.abort = function () {
    const request = opened.get(this)?.request;
    const wasSent = request?.stage !== "waiting";
    request?.decide("abort");
    if (wasSent) real.abort.call(this);
  };
}

function endUnsent(xhr: XMLHttpRequest, outcome: "abort" | Failure): void {
  const status = outcome === "abort" ? 0 : outcome;
  Object.defineProperties(xhr, { readyState: { value: xhr.DONE }, status: { value: status } });

  const ending = outcome === "abort" ? "abort" : status === 0 ? "error" : "load";
  for (const type of [ending, "loadend"]) xhr.dispatchEvent(new ProgressEvent(type));
}

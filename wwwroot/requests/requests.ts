import { makesRequests } from "../htmx/attributes.ts";
import type { Htmx, Outgoing } from "../htmx/htmx.ts";
import type { Transport } from "../state/surroundings.ts";
import { kindOf, type Visit } from "../state/visit.ts";
import type { Context } from "./response.ts";
import { StepRequest } from "./step-request.ts";

/** Sends visits through htmx, one at a time. */
export class Requests implements Transport {
  readonly #htmx: Htmx;
  readonly #context: () => Context;
  readonly #timeout: number;
  #latest: StepRequest | undefined;

  constructor(htmx: Htmx, context: () => Context, timeout: number) {
    this.#htmx = htmx;
    this.#context = context;
    this.#timeout = timeout;
  }

  send(visit: Visit): void {
    if (queryHtmx.debug) console.debug("QueryHtmx", kindOf(visit), visit.search);

    if (this.#latest?.holdsHtmx) {
      this.#latest.whenEnded(() => void this.#start(visit));
    } else {
      void this.#start(visit);
    }
  }

  abort(): void {
    this.#latest?.abort();
  }

  /** What a visit would send. */
  async rehearse(visit: Visit): Promise<Outgoing | undefined> {
    const context = this.#context();
    const request = new StepRequest(visit, this.#sourceOf(visit) ?? context.page.holder!, context, this.#timeout);
    const prepared = await this.#htmx.rehearse(request);
    return prepared && request.complete(prepared);
  }

  async #start(visit: Visit): Promise<void> {
    const context = this.#context();
    if (!context.navigation.isCurrent(visit)) return;

    // The server is another origin to a sandboxed frame.
    if (origin === "null") {
      queueMicrotask(() => context.navigation.unsendable(visit));
      return;
    }

    const source = this.#sourceOf(visit) ?? context.page.holder;
    if (!source) {
      context.navigation.redirected(visit);
      return;
    }

    const request = new StepRequest(visit, source, context, this.#timeout);
    this.#latest = request;
    try {
      await this.#htmx.send(request);
    } catch (error) {
      // htmx 2 rejects with nothing after a fault or an abort, which the request reports itself.
      if (error) reportError(error);
    }

    request.returned();
  }

  /** The link or form, unless its attributes are meant for a request of its own, or for none. */
  #sourceOf({ step: { source } }: Visit): Element | undefined {
    const isUsable = source?.isConnected && !makesRequests(source) && !source.closest(this.#htmx.ignored);
    return isUsable ? source : undefined;
  }
}

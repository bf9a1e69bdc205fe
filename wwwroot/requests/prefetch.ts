import type { EarlyAnswer, Fetched, Outgoing } from "../htmx/htmx.ts";
import { splitManifest } from "../state/manifest.ts";

interface Held extends EarlyAnswer {
  signature: string;
  expires: number;
}

const LIFETIME = 10_000;

/**
 * The one request that is made ahead of a click. Its answer serves only a request with the same URL and headers. Those
 * hold the address that it was sent from, so the server's choice of push or replace is still right.
 */
export class Prefetch {
  #held: Held | undefined;
  #isSuspended = false;

  /** A hover must not use up the TempData of a post, so nothing is fetched between a post and the next rendering. */
  get isAllowed(): boolean {
    const { connection } = navigator as { connection?: { saveData?: boolean } };
    return !this.#isSuspended && !connection?.saveData;
  }

  start(request: Outgoing): void {
    if (this.#heldFor(request)) return;

    this.cancel();
    const fetching = new AbortController();
    this.#held = {
      signature: signatureOf(request),
      expires: Date.now() + LIFETIME,
      result: fetchPage(request, fetching.signal).catch(() => undefined),
      cancel: () => fetching.abort(),
    };
  }

  /** To be called for each step's request. Any other than the one that was foreseen makes the answer stale. */
  take(request: Outgoing): EarlyAnswer | undefined {
    const answer = this.#heldFor(request);
    if (answer) this.#held = undefined;
    this.reset();
    return answer;
  }

  cancel(): void {
    this.#held?.cancel();
    this.#held = undefined;
  }

  /** A post may be changing the data. */
  suspend(): void {
    this.cancel();
    this.#isSuspended = true;
  }

  /** The page is being rendered anew. */
  reset(): void {
    this.cancel();
    this.#isSuspended = false;
  }

  #heldFor(request: Outgoing): Held | undefined {
    const held = this.#held;
    return held?.signature === signatureOf(request) && Date.now() < held.expires ? held : undefined;
  }
}

/** Undefined for anything but a query page, so that the click asks for itself and meets the fault or the redirect. */
async function fetchPage({ url, headers }: Outgoing, signal: AbortSignal): Promise<Fetched | undefined> {
  const response = await fetch(url, { headers: { ...headers, "Query-Prefetch": "true" }, redirect: "manual", signal });
  const text = await response.clone().text();
  return response.status === 200 && splitManifest(text) ? { response, text } : undefined;
}

/** htmx's versions spell a URL in different ways. */
function signatureOf({ url, headers }: Outgoing): string {
  const { pathname, searchParams } = new URL(url, location.href);
  return JSON.stringify([pathname, [...searchParams], Object.entries(headers).sort()]);
}

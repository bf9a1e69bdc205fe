import { on } from "./dom.ts";
import { linkStepOf } from "./gestures.ts";
import { handingDown } from "./htmx/attributes.ts";
import type { Requests } from "./requests/requests.ts";
import type { Context } from "./requests/response.ts";

const PREFETCHED = "[data-query-prefetch]:not([download],[target])";

/** These would have htmx ask the visitor, or abort another request, before any click. */
const HAS_EFFECTS = ["confirm", "prompt", "sync"].map(handingDown).join();

/** A pointer or a Tab key that is only passing by stays for less. */
const DWELL = 60;

/** Prefetches the link that the visitor points at, touches or has in focus. */
export class Intentions {
  readonly #requests: Requests;
  readonly #context: Context;
  /** The link, with the event that showed the visitor's interest in it. */
  #interest: { link: Element; event: Event } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(requests: Requests, context: Context) {
    this.#requests = requests;
    this.#context = context;
  }

  watch(): void {
    on<PointerEvent>("pointerover focusin", (event) => {
      const link = linkAt(event.target);
      if (!link || link === this.#interest?.link) return;

      // After a click, focus is where an update or a dialog has put it, which says nothing of the visitor.
      if (event.type !== "focusin" || link.matches(":focus-visible"))
        this.#expect(link, event, isTouch(event) ? 0 : DWELL);
    });

    // A finger leaves the link before its click comes.
    on<PointerEvent>("pointerout pointercancel focusout", (event) => {
      const isLifted = event.type === "pointerout" && isTouch(event);
      const link = this.#interest?.link;
      if (!isLifted && link === linkAt(event.target) && link !== linkAt(event.relatedTarget)) this.#forget();
    });

    // The pointer may rest on a link that now leads further, as Next does. A new element gets events of its own.
    on("query:change", () => {
      const interest = this.#interest;
      this.#forget();
      if (!interest || isTouch(interest.event)) return;

      if (interest.link.matches(":hover,:focus-visible")) this.#expect(interest.link, interest.event, DWELL);
    });
  }

  #expect(link: Element, event: Event, delay: number): void {
    clearTimeout(this.#timer);
    this.#interest = { link, event };
    this.#timer = setTimeout(() => this.#prefetch(), delay);
  }

  #forget(): void {
    clearTimeout(this.#timer);
    this.#interest = undefined;
    this.#context.prefetch.cancel();
  }

  async #prefetch(): Promise<void> {
    const { page, navigation, prefetch } = this.#context;
    const interest = this.#interest!;
    const { link, event } = interest;
    const isWanted = () => interest === this.#interest && prefetch.isAllowed;

    await navigation.settled();
    if (!isWanted() || !link.isConnected || !page.ownsAddress || !page.owns(link) || link.closest(HAS_EFFECTS)) return;

    const visit = navigation.foresee({ ...linkStepOf(link), event });
    const request = visit && (await this.#requests.rehearse(visit));
    if (request && isWanted()) prefetch.start(request);
  }
}

function isTouch(event: Event): boolean {
  return event instanceof PointerEvent && event.pointerType === "touch";
}

function linkAt(target: EventTarget | null): Element | undefined {
  const link = target instanceof Element ? target.closest(PREFETCHED) : null;
  return link ?? undefined;
}

import { all, on } from "../dom.ts";
import type { Htmx } from "../htmx/htmx.ts";
import { type Step, traitsOf } from "../state/visit.ts";

/** Controls that need the browser's own press: for the caret, the list or the slider's place. */
const FIELDS = "select,textarea,input:not([type=checkbox],[type=radio])";
const FOCUSABLE = "a[href],button,input,select,textarea,summary,[tabindex],[contenteditable]";

/**
 * View transitions, where htmx is set to use them. While one runs, the browser sends every press to the root element.
 * So any input ends it, and a press that has gone astray is passed on.
 */
export class Transitions {
  readonly #htmx: Htmx;
  #running: ViewTransition | undefined;
  /** Whether the browser has animated Back itself, as for a swipe. */
  #isSwiped = false;
  #pressed: Element | undefined;
  #hasPressMetOne = false;

  constructor(htmx: Htmx) {
    this.#htmx = htmx;
  }

  watch(): void {
    on<PopStateEvent>("popstate", (event) => {
      this.#isSwiped = event.hasUAVisualTransition;
    });
    on("keydown", () => this.end());
    on<PointerEvent>("pointermove", (event) => {
      if (this.#running && all(FIELDS).some((field) => isUnder(field, event))) this.end();
    });
    on<PointerEvent>("pointerdown mousedown pointerup mouseup click", (event) => {
      if (event.isTrusted) this.#press(event);
    });
  }

  appliesTo(step: Step): boolean {
    const isMove = traitsOf(step).isMove && !(step.cause === "restore" && this.#isSwiped);
    if (!isMove || !this.#htmx.usesTransitions(step.source)) return false;

    return "startViewTransition" in document && !matchMedia("(prefers-reduced-motion: reduce)").matches;
  }

  /** The update is called a frame later, once the browser has its picture of the page. */
  run(update: () => void | Promise<void>): void {
    allowSkipping(document.activeViewTransition);
    const transition = document.startViewTransition(update);
    allowSkipping(transition);
    this.#running = transition;
    void transition.finished.finally(() => {
      if (this.#running === transition) this.#running = undefined;
    });
  }

  /** An update that has not run yet still does. */
  end(): void {
    this.#running?.skipTransition();
  }

  #press(event: PointerEvent): void {
    if (event.type === "pointerdown") this.#hasPressMetOne = false;
    if (this.#running) this.#hasPressMetOne = true;
    this.end();

    const isAstray = this.#hasPressMetOne && event.target === document.documentElement;
    const target = isAstray ? document.elementFromPoint(event.clientX, event.clientY) : (event.target as Element);
    if (event.type === "pointerdown") this.#pressed = target ?? undefined;
    if (!target || target === event.target) return;

    const isDragged = this.#pressed?.isConnected && !this.#pressed.contains(target) && !target.contains(this.#pressed);
    if (!(event.type === "click" && isDragged)) passOn(event, target);
  }
}

/** A new transition ends the one before it, whose promise then rejects. That is no fault. */
function allowSkipping(transition: ViewTransition | null | undefined): void {
  transition?.ready.catch(() => {});
}

function isUnder(element: Element, { clientX: x, clientY: y }: MouseEvent): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return x >= left && x <= right && y >= top && y <= bottom;
}

/** A click from a script follows links and ticks boxes, but the rest of a press's effects have to be made by hand. */
function passOn(event: MouseEvent, target: Element): void {
  event.stopImmediatePropagation();
  const isAllowed = target.dispatchEvent(new PointerEvent(event.type, event));
  if (event.type !== "mousedown") return;

  event.preventDefault();
  if (!isAllowed) return;

  target.closest<HTMLElement>(FOCUSABLE)?.focus({ preventScroll: true });
  if (target instanceof HTMLSelectElement && !target.disabled) target.showPicker?.();
}

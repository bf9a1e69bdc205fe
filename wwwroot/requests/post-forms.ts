import { formOf } from "../controls/control.ts";
import { afterListeners, all, on, POST_FORM } from "../dom.ts";
import { handingDown, makesRequests } from "../htmx/attributes.ts";
import { isFailure, type OwnRequest, type SentPost } from "../htmx/htmx.ts";
import type { Faults } from "../page/faults.ts";

const ERROR_EVENTS = "htmx:responseError htmx:sendError htmx:timeout htmx:response:error htmx:error";

/** A press of a form's button, with what the form held then. */
interface Press {
  button: HTMLElement;
  data: string;
}

/** Looks after the forms that have query-for and post: each press posts once, and a failure is shown. */
export class PostForms {
  readonly #faults: Faults;
  readonly #pressed = new WeakMap<Element, Press>();
  readonly #underWay = new WeakMap<Element, Press | undefined>();
  /** The sources of posts whose failure the app's own listener has shown. */
  readonly #reported = new WeakSet<EventTarget>();

  constructor(faults: Faults) {
    this.#faults = faults;
  }

  watch(): void {
    // Enter in a text box clicks the form's button too.
    on<MouseEvent>("click", (event) => {
      const button =
        event.target instanceof Element ? event.target.closest<HTMLButtonElement>("button,[type=submit]") : null;
      const form = button && (button.type === "submit" || makesRequests(button)) ? formOf(button) : null;
      if (form?.matches(POST_FORM) && !button!.closest(handingDown("sync"))) this.#press(form, button!, event);
    });

    on(ERROR_EVENTS, (event) => {
      const changes = new MutationObserver(() => {});
      changes.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
      setTimeout(() => changes.disconnect());
      afterListeners(event, () => {
        if (event.defaultPrevented || changes.takeRecords().length > 0) this.#reported.add(event.target!);
      });
    });
  }

  sending({ source, isGet }: OwnRequest): SentPost | undefined {
    const form = isGet ? null : formOf(source);
    if (!form?.matches(POST_FORM)) return undefined;

    const press = this.#pressed.get(form);
    this.#pressed.delete(form);
    this.#underWay.set(form, press);
    this.#reported.delete(source);
    this.#faults.clearPost();

    // An update may have replaced the form meanwhile, or a script may have submitted it.
    const retry = () => (press?.button.isConnected ? press.button.click() : submitAgain(form, press?.button));
    return {
      ended: (reply, isHandled) => {
        this.#underWay.delete(form);
        const isUnsaid = !isHandled && !this.#reported.has(source) && isFailure(reply);
        if (isUnsaid) this.#faults.showFault(reply?.status ?? 0, retry, form, true);
      },
    };
  }

  /** The second click of a double click, or another press with the same data while the first is under way, is dropped. */
  #press(form: Element, button: HTMLElement, event: MouseEvent): void {
    const data = JSON.stringify([...new FormData(form as HTMLFormElement)]);
    const sent = this.#underWay.get(form);
    if (event.detail === 2 || (sent?.button === button && sent.data === data)) {
      event.preventDefault();
      event.stopImmediatePropagation();
    } else {
      this.#pressed.set(form, { button, data });
    }
  }
}

function submitAgain(form: Element, pressed: HTMLElement | undefined): void {
  const present = form.isConnected ? form : document.getElementById(form.getAttribute("id") ?? "");
  const buttons = present ? all<HTMLButtonElement>("button,[type=submit]", present) : [];
  const same = buttons.find((button) => button.textContent === pressed?.textContent);
  if (same) {
    same.click();
  } else if (present && !pressed) {
    HTMLFormElement.prototype.requestSubmit.call(present);
  }
}

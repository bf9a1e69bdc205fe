// Turns what the visitor does into steps.

import { CONTROL, type Control, isTyped, pending, readControl, setTyping, valuesOf } from "./controls.ts";
import { FORM, LINK, on } from "./dom.ts";
import { dropEdits, go, schedule, setComposing, type Step } from "./navigation.ts";
import { keyNamed, ownsAddress } from "./page.ts";
import { OPEN } from "./render.ts";

const TEXT_DEBOUNCE = 300;
const SLIDER_THROTTLE = 350;

/** The step of the latest edit, which Enter sends at once. */
let latest: Step = {};

const choicesOf = (element: HTMLElement | null): Step => ({
  history: element?.dataset.queryHistory,
  scroll: element?.dataset.queryScroll,
});

const onOurs = <E extends Element = Control, T extends Event = Event>(
  type: string,
  selector: string,
  listener: (element: E, event: T) => unknown,
) =>
  on<T>(type, (event, target) => {
    const element = target.closest?.<E>(selector);
    return element && ownsAddress() && listener(element, event);
  });

function edit(control: Control) {
  const { name } = control;
  const key = keyNamed(name);
  const typed = isTyped(control) && name;
  const throttle = key?.debounce === undefined && (key?.throttle ?? (control.type === "range" && SLIDER_THROTTLE));
  pending.set(name, readControl(control));
  setTyping(typed ? control : undefined);
  latest = { ...choicesOf(control.form), typed };
  schedule(latest, throttle === false ? (key?.debounce ?? (typed ? TEXT_DEBOUNCE : 0)) : throttle, throttle);
}

function submit(form: HTMLElement, event: SubmitEvent) {
  const button = event.submitter as HTMLButtonElement | null;
  if (button?.matches("[formaction],[formmethod]")) {
    // Kept from hx-boost, which would swallow it.
    event.stopPropagation();
  } else {
    if (button?.name) {
      pending.set(button.name, [button.value]);
      latest = {};
    }
    event.preventDefault();
    schedule({ ...latest, ...choicesOf(form) });
  }
}

function click(link: HTMLAnchorElement, event: MouseEvent) {
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey || link.matches("[download],[target]")) {
    // Kept from hx-boost, which would swallow it.
    event.stopPropagation();
  } else {
    // The link wins over an edit that is pending, since it was made for the page that the visitor saw.
    event.preventDefault();
    dropEdits();
    void go({ ...choicesOf(link), search: link.search, hash: link.hash });
  }
}

export function watchGestures() {
  onOurs("click", LINK, click);
  onOurs("submit", FORM, submit);

  // Edits send themselves, so there is none to undo.
  onOurs("reset", FORM, (_, event) => event.preventDefault());
  onOurs<Control, InputEvent>(
    "input compositionend",
    CONTROL,
    (control, event) => setComposing(event.isComposing) || edit(control),
  );
  onOurs("compositionstart", CONTROL, (control) => setComposing(true) && setTyping(control));

  // Widgets that stand in for a select often fire only this one.
  onOurs(
    "change",
    CONTROL,
    (control) => control.options && String(readControl(control)) !== String(valuesOf(control.name)) && edit(control),
  );
  onOurs<Control, KeyboardEvent>(
    "keydown",
    CONTROL,
    (_, event) => event.key === "Enter" && pending.size && schedule(latest),
  );
  onOurs("focusout", CONTROL, (control) => document.activeElement === control || setTyping());

  // Escape, or a form with method="dialog".
  onOurs<HTMLElement>("close", OPEN + ":not([open])", (dialog) => {
    pending.set(dialog.dataset.queryDialog!, []);
    schedule({});
  });
}

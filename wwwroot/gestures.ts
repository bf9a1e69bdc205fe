import { type Control, formOf, isTyped, nameOf } from "./controls/control.ts";
import type { Controls } from "./controls/controls.ts";
import { waits } from "./controls/drafts.ts";
import { cancelsEveryClick, CHANGE_EVENTS, hearJQuery, INPUT_EVENTS } from "./controls/widgets.ts";
import { afterListeners, FORM, LINK, on, wordsOf } from "./dom.ts";
import { handingDown, makesRequests } from "./htmx/attributes.ts";
import { changesOf, isOfModel } from "./links.ts";
import { OPEN } from "./page/dialogs.ts";
import type { Page } from "./page/page.ts";
import type { Update } from "./requests/update.ts";
import type { HistoryChoice } from "./state/manifest.ts";
import type { Navigation, Timing } from "./state/navigation.ts";
import { isUnder, partsOf } from "./state/query.ts";
import type { Step } from "./state/visit.ts";

const TEXT_DEBOUNCE = 300;
const SLIDER_THROTTLE = 350;

/** Scripts in which composed text is only a draft of the real one. Android composes words in all others too, as typed. */
const CONVERTED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}\p{sc=Hangul}\uff00-\uffef]/u;

/** Turns what the visitor does into steps. */
export class Gestures {
  readonly #navigation: Navigation<Update>;
  readonly #page: Page;
  readonly #controls: Controls;
  /** The step of the latest edit, which Enter sends at once. */
  #latest: Step = {};

  constructor(navigation: Navigation<Update>, page: Page, controls: Controls) {
    this.#navigation = navigation;
    this.#page = page;
    this.#controls = controls;
  }

  watch(): void {
    this.#on<MouseEvent>("click", LINK, (link, event) => afterListeners(event, () => this.#click(link, event)));
    this.#on<SubmitEvent>("submit", FORM, (form, event) => afterListeners(event, () => this.#submit(form, event)));

    this.#on("reset", FORM, (form, event) => this.#reset(form, event));

    // Escape, or a form with method="dialog".
    this.#on("close", "dialog", (dialog) => {
      const key = dialog.getAttribute("data-query-dialog")!;
      if (!dialog.matches(`${OPEN}:not([open])`) || this.#navigation.editOf(key)) return;

      this.#navigation.edited(key, { values: [], isTyped: false });
      this.#navigation.submitted({});
    });

    // A custom element may only have its new value once the event is on its way out, where hearJQuery hears it again.
    const changed = (event: Event) => this.#withControl(event, (control) => this.#change(control, event));
    on([...INPUT_EVENTS, ...CHANGE_EVENTS].join(" "), changed);
    hearJQuery(changed);

    on<CompositionEvent>("compositionstart compositionupdate compositionend", (event) => {
      this.#withControl(event, (control) => this.#compose(control, event));
    });
    on<KeyboardEvent>("keydown", (event) => this.#withControl(event, () => this.#press(event)));
    on("focusout", (event) => this.#withControl(event, (control) => this.#leave(control)));
  }

  /** Sends what the controls of one key show. */
  edit(control: Control, isTyping: boolean): void {
    const name = nameOf(control);
    if (isTyping) this.#controls.startTyping(control);
    if (waits(control)) {
      this.#controls.draft(control);
      return;
    }

    this.#withdrawResetBy(name);
    const others = this.#controls.all().filter((other) => other !== control && nameOf(other) === name && !waits(other));
    this.#note([...others.filter((other) => this.#controls.hasChanged(other)), control], isTyping);
    this.#latest = { ...stepOf(formOf(control) ?? control), typedKey: isTyping ? name : undefined };
    this.#navigation.submitted(this.#latest, this.#timingOf(control, isTyping));
  }

  #click(link: Element, event: MouseEvent): void {
    const addsSort = event.shiftKey && link.hasAttribute("data-query-adds");
    const isModified = event.ctrlKey || event.metaKey || event.altKey || (event.shiftKey && !addsSort);
    if (isModified || link.matches("[download],[target]") || isCancelled(link, event)) return;

    event.preventDefault();
    const cleared = wordsOf(link, "data-query-clears");
    if (cleared.length > 0) this.#controls.dropDrafts((control) => isUnder(nameOf(control), cleared));

    const navigation = this.#navigation;
    const step = { ...linkStepOf(link), event };
    const changes = changesOf(link, navigation, addsSort);
    if (!changes) {
      navigation.followed(step, (name) => isOfModel(link, name, navigation));
      return;
    }

    // With Shift, a link does not lead to its address. A dialog closes at once, as on Escape.
    const dialog = link.closest<HTMLDialogElement>(OPEN);
    const closes = changes.get(dialog?.dataset.queryDialog ?? "")?.length === 0 && !step.consent;
    for (const [name, values] of changes) {
      this.#withdrawResetBy(name);
      if (addsSort || closes) navigation.edited(name, { values, isTyped: false });
    }

    navigation.changed(step, changes);
    if (closes) dialog!.close();
  }

  /** The server would spare a key that is set in the same step, which a slow answer makes of two. */
  #withdrawResetBy(name: string): void {
    this.#navigation.withdrew((key) => this.#navigation.page.key(key)?.resetOn?.includes(name) ?? false);
  }

  #submit(form: Element, event: SubmitEvent): void {
    const button = event.submitter as HTMLButtonElement | null;
    if (button?.matches("[formaction][name=handler]")) this.#completeNextData(form);
    if (button?.matches("[formaction],[formmethod]") || isCancelled(form, event)) return;

    event.preventDefault();
    if (this.#controls.isTelling) return;

    // A script may have set controls without a word.
    const own = this.#controls.all().filter((control) => formOf(control) === form);
    const changed = own.filter((control) => this.#controls.hasChanged(control) || this.#controls.hasDraft(control));
    this.#note(changed, false);
    if (own.some(waits)) this.#controls.dropDrafts((control) => own.includes(control));
    if (button?.name) this.#navigation.edited(button.name, { values: [button.value], isTyped: false });

    const goesOnTyping = changed.length === 0 && !button?.name;
    this.#latest = { ...stepOf(form), typedKey: goesOnTyping ? this.#latest.typedKey : undefined };
    this.#navigation.submitted(this.#latest);
  }

  /** Only drafts can be undone, and an Apply that failed, since other edits send themselves. */
  #reset(form: Element, event: Event): void {
    event.preventDefault();
    const waiting = this.#controls.all().filter((control) => formOf(control) === form && waits(control));
    if (this.#navigation.state === "failed") this.#navigation.withdrew((name) => waiting.map(nameOf).includes(name));
    this.#controls.dropDrafts((control) => formOf(control) === form);
  }

  /** The browser is about to submit the form to a handler. The form holds foreign keys only where no script runs. */
  #completeNextData(form: Element): void {
    const { page } = this.#navigation;
    const complete = ({ formData }: FormDataEvent) => {
      const foreign = [...new URLSearchParams(page.manifest.query)].filter(
        ([name]) => !page.key(name) && !formData.has(name),
      );
      for (const [name, value] of foreign) formData.append(name, value);
    };
    form.addEventListener("formdata", complete as EventListener, { once: true });
  }

  #change(control: Control, event: Event): void {
    const { isComposing, data } = event as InputEvent;
    const isTyping = INPUT_EVENTS.includes(event.type) && isTyped(control);
    if (isTyping) this.#controls.startTyping(control);

    if (isComposing && !waits(control)) {
      const isDraft = data === null || CONVERTED.test(data);
      this.#navigation.composing(isDraft);
      if (isDraft) return;
    }

    if (this.#controls.hasChanged(control)) this.edit(control, isTyping);
  }

  #compose(control: Control, { type, data }: CompositionEvent): void {
    const isDraft = type === "compositionstart" || (type === "compositionupdate" && CONVERTED.test(data));
    this.#controls.startTyping(control);
    this.#navigation.composing(isDraft && !waits(control));
    if (type === "compositionend" && this.#controls.hasChanged(control)) this.edit(control, true);
  }

  #press({ key }: KeyboardEvent): void {
    if (key === "Enter" && this.#navigation.hasEdits) this.#navigation.submitted(this.#latest);
  }

  #leave(control: Control): void {
    // The window has lost focus, and the control will have it again.
    if (document.activeElement === control) return;

    // What a script has set is left for Apply to find.
    const name = nameOf(control);
    const isSet = this.#controls.all().some((other) => nameOf(other) === name && this.#controls.hasChanged(other));
    this.#controls.stopTyping(name);
    if (!isSet) this.#controls.sync(name);
  }

  #note(controls: Control[], isTyping: boolean): void {
    // What is unticked goes first, so that the radio that is ticked has the last word.
    const unticked = controls.filter((control) => control.checked === false && control.type === "radio");
    for (const control of new Set([...unticked, ...controls])) {
      this.#navigation.edited(nameOf(control), { values: this.#controls.read(control), isTyped: isTyping });
    }

    for (const name of new Set(controls.map(nameOf))) this.#controls.sync(name);
  }

  #timingOf(control: Control, isTyping: boolean): Timing {
    const key = this.#navigation.page.key(nameOf(control));
    if (key?.debounce !== undefined) return { delay: key.debounce, isThrottled: false };
    if (key?.throttle !== undefined) return { delay: key.throttle, isThrottled: true };
    if (isTyping && control.type === "range") return { delay: SLIDER_THROTTLE, isThrottled: true };
    return { delay: isTyping ? TEXT_DEBOUNCE : 0, isThrottled: false };
  }

  #on<T extends Event>(type: string, selector: string, listener: (element: Element, event: T) => void): void {
    on<T>(type, (event) => {
      const element = event.target instanceof Element ? event.target.closest(selector) : null;
      if (element && this.#page.ownsAddress && this.#page.owns(element)) listener(element, event);
    });
  }

  /** The event may come from a part of a custom element. */
  #withControl({ target }: Event, action: (control: Control) => void): void {
    if (this.#controls.isTelling || !this.#page.ownsAddress || !(target instanceof Element)) return;

    const element = target.closest("[name]");
    if (element && this.#controls.has(element)) action(element);
  }
}

export function linkStepOf(link: Element): Step & { search: string } {
  const { search, hash } = partsOf(link.getAttribute("href")!);
  return { ...stepOf(link), search, hash };
}

function stepOf(source: Element): Step {
  return {
    source,
    history: (source.getAttribute("data-query-history") as HistoryChoice | null) ?? undefined,
    scroll: source.hasAttribute("data-query-scroll") ? "top" : undefined,
    consent: source.closest(handingDown("confirm")) ? "needed" : undefined,
  };
}

/** htmx and Bootstrap cancel whatever they act on, which says nothing of the step. */
function isCancelled(element: Element, event: Event): boolean {
  return event.defaultPrevented && !makesRequests(element) && !cancelsEveryClick(element);
}

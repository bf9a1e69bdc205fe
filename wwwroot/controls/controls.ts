import { all } from "../dom.ts";
import type { Page } from "../page/page.ts";
import { controlIdentity } from "../patch/pins.ts";
import type { Navigation } from "../state/navigation.ts";
import { valuesIn } from "../state/query.ts";
import {
  boxValue,
  type Control,
  formOf,
  isBox,
  isChosen,
  isControl,
  isCustom,
  nameOf,
  show,
  shownBy,
  writtenIn,
} from "./control.ts";
import { Drafts } from "./drafts.ts";
import { tellWidget } from "./widgets.ts";

type State = Pick<Navigation<never>, "page" | "editOf" | "valuesOf" | "comingValuesOf">;

const CANDIDATES = "[name]";

/** The page's controls. It knows which of them the visitor has changed, and makes them show the state. */
export class Controls {
  readonly #page: Page;
  readonly #state: () => State;
  /** What each showed when it was last read or written. */
  readonly #known = new WeakMap<Control, string>();
  /** The options that each one's widget knows. */
  readonly #knownOptions = new WeakMap<Control, string>();
  /** What the latest markup has in each, by its identity. */
  #written = new Map<string, string[]>();
  readonly #drafts = new Drafts();
  /** What the keys that reset each draft's key held when it was made. */
  readonly #draftedUnder = new WeakMap<Control, string>();
  /** The server's spelling of this one's text must wait until the visitor is done. */
  #typing: Control | undefined;
  #isTelling = false;

  constructor(page: Page, state: () => State) {
    this.#page = page;
    this.#state = state;
  }

  /** Whether events of ours are being fired. What the app does in answer to them is an echo, and no new change. */
  get isTelling(): boolean {
    return this.#isTelling;
  }

  all(): Control[] {
    return all(CANDIDATES).filter((element) => this.has(element));
  }

  has(element: Element): element is Control {
    return isControl(element) && this.#page.owns(element);
  }

  /** To be called for each version of the roots, before it is shown. */
  readMarkup(roots: Element[]): void {
    const controls = roots.flatMap((root) => [root, ...all(CANDIDATES, root)]);
    const fields = controls.filter((control) => control.matches("input,select,textarea"));
    this.#written = new Map(fields.map((field) => [controlIdentity(field), writtenIn(field)]));
  }

  hasChanged(control: Control): boolean {
    const known = this.#known.get(control);
    if (known !== undefined) return known !== summaryOf(control);

    const values = this.#valuesFor(control);
    if (isBox(control)) return control.checked !== isChosen(boxValue(control), values);
    return summaryOf(control) !== summarise(values);
  }

  hasDraft(control: Control): boolean {
    return this.#drafts.of(control) !== undefined;
  }

  /** Keeps what a control shows until its form is submitted. A radio speaks for its whole group. */
  draft(control: Control): void {
    const isInGroup = (other: Control) => nameOf(other) === nameOf(control) && formOf(other) === formOf(control);
    for (const member of control.type === "radio" ? this.all().filter(isInGroup) : [control]) {
      this.#drafts.set(member, shownBy(control));
      this.#draftedUnder.set(member, this.#describeResetters(member));
      this.#known.set(member, summaryOf(member));
    }

    this.#dropOutdatedDrafts();
  }

  /** Returns those controls to the state. */
  dropDrafts(isDropped: (control: Control) => boolean): void {
    if (this.#typing && this.hasDraft(this.#typing) && isDropped(this.#typing)) this.stopTyping();
    this.#drafts.drop(isDropped);
    this.sync();
  }

  /** The key's values after an edit of this control. A checkbox changes only its own item, so that items without a box stay. */
  read(control: Control): string[] {
    const name = nameOf(control);
    const key = this.#state().page.key(name);
    const shown = shownBy(control);
    this.#known.set(control, summaryOf(control));

    const isItem = isBox(control) && control.type !== "radio" && (!key || key.list);
    const isOther = (value: string) => value !== "" && value !== boxValue(control);
    const values = isItem ? [...this.#state().comingValuesOf(name).filter(isOther), ...shown] : shown;
    return values.length === 0 && key ? [key.unticked ?? ""] : values;
  }

  startTyping(control: Control): void {
    this.#typing = control;
  }

  stopTyping(name?: string): void {
    if (name === undefined || name === this.#typing?.getAttribute("name")) this.#typing = undefined;
  }

  /** Makes the controls show the state: all, or those of one key. */
  sync(name?: string): void {
    const controls = this.all().filter((control) => name === undefined || nameOf(control) === name);
    const idle = controls.filter((control) => control !== this.#typing || control !== document.activeElement);

    // All are read before any is written, since ticking a radio unticks another.
    const before = idle.map((control) => this.#known.get(control) ?? summaryOf(control));
    this.#dropOutdatedDrafts();
    for (const control of idle) show(control, this.#drafts.of(control) ?? this.#valuesFor(control));

    for (const [index, control] of idle.entries()) {
      this.#tell(control, before[index] !== summaryOf(control));
      this.#known.set(control, summaryOf(control));
    }
  }

  #dropOutdatedDrafts(): void {
    this.#drafts.drop((control, draft) => {
      if (this.#draftedUnder.get(control) !== this.#describeResetters(control)) return true;

      const values = this.#valuesFor(control);
      const isCheckbox = isBox(control) && control.type !== "radio";
      return isCheckbox
        ? draft.length > 0 === isChosen(boxValue(control), values)
        : summarise(draft) === summarise(values);
    });
  }

  #describeResetters(control: Control): string {
    const names = this.#state().page.key(nameOf(control))?.resetOn ?? [];
    return names.map((name) => summarise(this.#state().valuesOf(name))).join();
  }

  #valuesFor(control: Control): string[] {
    const name = nameOf(control);
    const { page } = this.#state();
    const key = page.key(name);
    const edit = this.#state().editOf(name);
    if (edit) return edit;

    // The server writes each box's text to suit it, as for a joined list or a date. It alone knows a foreign key's default.
    const isText = !isBox(control) && !(control instanceof HTMLSelectElement);
    const followsMarkup = !isCustom(control) && (!key || (isText && !key.shallow));
    const written = followsMarkup ? this.#written.get(controlIdentity(control)) : undefined;
    if (written) return written;

    const isJoined = key?.list && isText && !isCustom(control);
    if (isJoined) return [valuesIn(page.manifest.query, name)[0] ?? key.values.join()];
    return this.#state().valuesOf(name);
  }

  #tell(control: Control, isChanged: boolean): void {
    const options = describeOptions(control);
    const hasNewOptions = options !== (this.#knownOptions.get(control) ?? options);
    this.#knownOptions.set(control, options);
    if (!isChanged && !hasNewOptions) return;

    const wasTelling = this.#isTelling;
    this.#isTelling = true;
    try {
      tellWidget(control, hasNewOptions);

      // As in a browser, only the radio that is ticked says so.
      const isSilent = !isChanged || (control.type === "radio" && !control.checked);
      for (const type of isSilent ? [] : ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
    } finally {
      this.#isTelling = wasTelling;
    }
  }
}

function summaryOf(control: Control): string {
  return isBox(control) ? String(control.checked) : summarise(shownBy(control));
}

/** Widgets reorder the options of a select, so order means nothing. */
function summarise(values: string[]): string {
  return JSON.stringify(values.filter(Boolean).sort());
}

/** What a control offers: nothing while it is disabled, and a select its options. */
function describeOptions(control: Control): string {
  const options = control instanceof HTMLSelectElement ? [...control.options] : [];
  const texts = options.map((option) => `${option.value} ${option.text} ${option.disabled}`);
  return control.hasAttribute("disabled") + summarise(texts);
}

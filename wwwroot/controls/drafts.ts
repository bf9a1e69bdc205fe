import { all, FORM } from "../dom.ts";
import { type Control, formOf } from "./control.ts";

/** Whether its edits wait for its form's button. */
export function waits(control: Element): boolean {
  const ruler = control.closest("[data-query-send]") ?? formOf(control);
  return ruler?.getAttribute("data-query-send") === "submit";
}

/** What such controls show that has not been applied. The navigation knows nothing of it, and so never sends it. */
export class Drafts {
  readonly #values = new Map<Control, string[]>();

  of(control: Control): string[] | undefined {
    return this.#values.get(control);
  }

  set(control: Control, values: string[]): void {
    this.#values.set(control, values);
  }

  /** Forgets some, and lets CSS see which forms still have one. */
  drop(isDropped: (control: Control, values: string[]) => boolean): void {
    for (const [control, values] of this.#values) {
      if (!control.isConnected || isDropped(control, values)) this.#values.delete(control);
    }

    const forms = [...this.#values.keys()].map(formOf);
    for (const form of all(FORM)) form.classList.toggle("query-unapplied", forms.includes(form));
  }
}

import { all, on } from "../dom.ts";
import { formOf } from "./control.ts";

const ROW = "data-query-select";
const ALL = "data-query-select-all";
const MATCHING = "data-query-select-matching";
const COUNT = "data-query-select-count";

/** The ticked rows, by their ids. So a tick outlasts its checkbox, and never passes to the row that takes its place. */
export class RowSelection {
  readonly #ticked = new Map<string, Set<string>>();
  /** The stamp of the filters under which all matching rows were ticked. The ids are then those that are unticked. */
  readonly #allUnder = new Map<string, string>();
  /** What the latest post of each form or button held. */
  readonly #posted = new WeakMap<Element, [name: string, id: string][]>();

  watch(): void {
    on("change", ({ target }) => {
      if (target instanceof HTMLInputElement && target.matches(`[${ROW}],[${ALL}],[${MATCHING}]`)) this.#tick(target);
    });
    on("reset", ({ target }) => this.#clear(target as Element));

    // Rows on other pages are posted too.
    on<FormDataEvent>("formdata", ({ target, formData }) => {
      for (const name of namesIn(target as Element)) {
        formData.delete(name);
        for (const id of this.#idsOf(name)) formData.append(this.#allUnder.has(name) ? `${name}.not` : name, id);
      }
    });
  }

  /** A page starts with what the server has ticked. */
  open(): void {
    this.#ticked.clear();
    this.#allUnder.clear();
    for (const row of all<HTMLInputElement>(`[${ROW}]:checked`)) this.#idsOf(row.name).add(row.value);
    this.show();
  }

  notePost(source: Element): void {
    const form = formOf(source);
    const ticksOf = (name: string) => [...this.#idsOf(name)].map((id): [string, string] => [name, id]);
    if (form) this.#posted.set(source, [...namesIn(form)].flatMap(ticksOf));
  }

  /** What was ticked while the post was under way stays. */
  clearPosted(source: Element): void {
    for (const [name, id] of this.#posted.get(source) ?? []) this.#idsOf(name).delete(id);
    for (const name of this.#allUnder.keys())
      if (formOf(matchingOf(name) ?? source) === formOf(source)) this.#drop(name);
    this.show();
  }

  show(): void {
    for (const [name, stamp] of this.#allUnder) if (partsOf(matchingOf(name))[0] !== stamp) this.#drop(name);
    for (const box of all<HTMLInputElement>(`[${MATCHING}]`))
      box.checked = this.#allUnder.has(box.getAttribute(MATCHING)!);

    for (const row of all<HTMLInputElement>(`[${ROW}]`)) {
      row.checked = this.#idsOf(row.name).has(row.value) !== this.#allUnder.has(row.name);
    }

    for (const box of all<HTMLInputElement>(`[${ALL}]`)) {
      const ticks = rowsOf(box).map((row) => row.checked);
      const isSome = ticks.includes(true);
      Object.assign(box, { hidden: false, checked: isSome && !ticks.includes(false) });
      box.indeterminate = isSome && !box.checked;
    }

    for (const count of all(`[${COUNT}]`)) {
      const name = count.getAttribute(COUNT)!;
      const ids = this.#idsOf(name).size;
      const size = this.#allUnder.has(name) ? Number(partsOf(matchingOf(name))[1]) - ids : ids;
      const text = size > 0 ? count.dataset.queryFormat!.replace("{0}", String(size)) : "";
      if (count.textContent !== text) count.textContent = text;
    }
  }

  #clear(form: Element): void {
    for (const name of namesIn(form)) this.#drop(name);
    this.show();
  }

  #drop(name: string): void {
    this.#ticked.delete(name);
    this.#allUnder.delete(name);
  }

  #tick(box: HTMLInputElement): void {
    const whole = box.getAttribute(MATCHING);
    if (whole) {
      this.#drop(whole);
      if (box.checked) this.#allUnder.set(whole, partsOf(box)[0]!);
    } else {
      for (const { name, value } of box.hasAttribute(ALL) ? rowsOf(box) : [box]) {
        this.#idsOf(name)[box.checked === this.#allUnder.has(name) ? "delete" : "add"](value);
      }
    }

    this.show();
  }

  #idsOf(name: string): Set<string> {
    if (!this.#ticked.has(name)) this.#ticked.set(name, new Set());
    return this.#ticked.get(name)!;
  }
}

function matchingOf(name: string): HTMLInputElement | undefined {
  return all<HTMLInputElement>(`[${MATCHING}]`).find((box) => box.getAttribute(MATCHING) === name);
}

/** The box for all matching rows holds a stamp of the filters, and the number of rows. */
function partsOf(box: HTMLInputElement | undefined): string[] {
  return box?.value.split(".") ?? [];
}

function rowsOf(box: Element): HTMLInputElement[] {
  const rows = all<HTMLInputElement>(`[${ROW}]:enabled`, box.closest("table") ?? document);
  return rows.filter((row) => row.name === box.getAttribute(ALL));
}

/** The selections that a form posts: those of which it has a checkbox or the count. */
function namesIn(form: Element): Set<string> {
  const parts = [ROW, ALL, MATCHING, COUNT].flatMap((mark) =>
    all(`[${mark}]`)
      .filter((part) => formOf(part) === form)
      .map((part) => part.getAttribute(mark)!),
  );
  return new Set(parts);
}

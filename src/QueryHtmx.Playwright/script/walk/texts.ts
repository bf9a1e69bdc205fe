// What a walk types.

import type { Control } from "../controls.ts";
import { all, REGION } from "../page.ts";
import type { Dice } from "./dice.ts";

const AWKWARD = ["a", "é ", "100%", "a&b=c"];

const BY_TYPE: Record<string, string[]> = {
  date: ["2020-02-29", "2024-03-04", "2024-03-14"],
  "datetime-local": ["2020-02-29T08:30", "2024-03-04T17:00"],
  month: ["2020-02", "2024-03"],
  week: ["2020-W09", "2024-W10"],
  time: ["08:30", "17:00"],
  color: ["#336699", "#ff0000"],
};

export function textFor(control: Control, dice: Dice): string {
  const type = typeOf(control);
  if (type === "range" || type === "number") return numberFor(control, dice);
  if (BY_TYPE[type]) return dice.oneOf(BY_TYPE[type]);

  // Words that the results hold find something.
  const words = all(`${REGION} :is(td,li,h2,h3,p):not(nav *)`).flatMap(
    (part) => (part.innerText ?? "").match(/\p{L}{3,}/gu) ?? [],
  );
  return dice.oneOf(words.length === 0 || dice.below(4) === 0 ? AWKWARD : words);
}

/** A slider always stands somewhere, and so does one whose widget talks through a hidden input. */
export function mayBeEmpty(control: Control): boolean {
  return control.type !== "range" && !(control.type === "hidden" && typeOf(control) === "number");
}

/** Only the value of a hidden input says what it takes. */
export function canGuess(control: Control): boolean {
  return typeOf(control) !== "hidden";
}

/** A widget's control has lost its own type, or never had one. */
function typeOf(control: Control): string {
  const value = String(control.value);
  if ("_flatpickr" in control || (control.type === "hidden" && /^\d{4}-\d\d-\d\d$/.test(value))) return "date";
  if (control.type === "hidden" && /^-?[\d.]+$/.test(value)) return "number";
  return /^(numeric|decimal)$/.test(control.inputMode) ? "number" : (control.type ?? "text");
}

function numberFor(control: Control, dice: Dice): string {
  const least = Math.ceil(Number(control.getAttribute("min") ?? 0));
  const span = Math.floor(Number(control.getAttribute("max") ?? Infinity)) - least;
  const reach = control.type === "range" && span < Infinity ? span : Math.min(span, 100);
  return String(least + dice.below(reach + 1));
}

// Chooses a walk's next action from what the page offers.

import { having, valueOf } from "../../../../wwwroot/htmx/attributes.ts";
import { type Control, fields, formOf, isBox, isOfModel, optionsOf, shownBy, WIDGET_PARTS } from "../controls.ts";
import { plainLinks } from "../list.ts";
import { all, collapse, FORM, isInFrame, isInReach, isLive, isWithin, LINK } from "../page.ts";
import { find, harmlessUrl, write } from "./actions.ts";
import { Dice } from "./dice.ts";
import { canGuess, mayBeEmpty, textFor } from "./texts.ts";

export interface Bounds {
  ignored: string[];
  /** What may be clicked although it posts or calls a handler. */
  allowed: string[];
}

/** How often an action of this kind is taken, and how to make one. None can be made where the list is empty. */
type Kind = [weight: number, makers: (() => string)[]];

const WRITES = having("post", "put", "patch", "delete", "confirm", "prompt", "confirm\\:inherited");

const MOST_OPENING_CONTROLS = 12;
const MOST_OPENING_LINKS = 4;

/** The states that this document has shown. */
const seen: QueryValues[] = [];

/** One action for each control and each list of links, with the app's own controls first. */
export function openings(seed: number, bounds: Bounds): string[] {
  const dice = new Dice(seed);
  const { controls, links } = offered(bounds);
  const groups = inGroups(controls).sort(([one], [other]) => Number(isOfModel(one!)) - Number(isOfModel(other!)));
  const onward = links.filter((link) => (link as HTMLAnchorElement).search !== location.search);
  return [
    ...groups.slice(0, MOST_OPENING_CONTROLS).map((group) => change(group.at(-1)!, dice, { mustDiffer: true })),
    ...inGroups(onward)
      .slice(0, MOST_OPENING_LINKS)
      .map((group) => write("click", ...nameOf(dice.oneOf(group)))),
  ];
}

export function choose(seed: number, bounds: Bounds): string {
  const dice = new Dice(seed);
  const { controls, links, buttons, allowed } = offered(bounds);
  const each = (elements: HTMLElement[], verb: "click" | "shiftClick" | "point") =>
    inGroups(elements).map((group) => () => write(verb, ...nameOf(dice.oneOf(group))));
  const columns = links.filter((link) => link.matches("[data-query-adds]"));
  const prefetched = links.filter((link) => link.matches("[data-query-prefetch]"));
  const room = document.documentElement.scrollHeight - innerHeight;
  if (isLive()) seen.push(queryHtmx.get());

  const kinds: Kind[] = [
    [12, inGroups(controls).map((group) => () => change(dice.oneOf(group), dice))],
    [12, each(links, "click")],
    [2, each(columns, "shiftClick")],
    [2, each(prefetched, "point")],
    [3, each(buttons, "click")],
    [3, each(allowed, "click")],
    [4, document.querySelector("dialog:modal") ? [() => write("escape")] : []],
    [1, seen.length > 1 ? [() => setAsBefore(dice)] : []],
    [3, room > 0 ? [() => write("scroll", dice.below(room))] : []],
    [7, [() => write("back")]],
    [3, [() => write("forward")]],
    [1, harmlessUrl() ? [() => write("leave")] : []],
    [2, isLive() ? [() => write("fail", dice.oneOf([0, 503]))] : []],
  ];
  const tickets = kinds.flatMap(([weight, makers]) =>
    makers.length > 0 ? Array.from({ length: weight }, () => makers) : [],
  );
  return dice.oneOf(dice.oneOf(tickets))();
}

function offered({ ignored, allowed }: Bounds) {
  const isFree = (element: Element) => isInReach(element) && !isWithin(element, ignored);
  const isSafe = (element: Element) => isFree(element) && !mayWrite(element);
  return {
    controls: fields().filter((field) => isSafe(field) && isWorthChanging(field)),
    links: [...all(`${LINK}:not([download],[target])`), ...plainLinks()].filter(isSafe),
    buttons: all(`${FORM} button:not([type=button],[formaction],[formmethod]),summary`).filter(isSafe),
    allowed: allowed.flatMap((selector) => all(selector)).filter(isFree),
  };
}

function mayWrite(element: Element): boolean {
  const form = element.matches("a,[data-query-select],[data-query-select-all],[data-query-select-matching]")
    ? null
    : formOf(element);
  const owners = form ? [element, form] : [element];
  return (
    owners.some((owner) => owner.matches(`${WRITES},[method=post i]`) || callsHandler(owner)) ||
    !!element.closest(having("confirm"))
  );
}

function callsHandler(element: Element): boolean {
  return /[?&]handler=/i.test(valueOf(element, "get") ?? "");
}

/** The site's own controls, such as a switch for the theme, would change what a fresh load shows. */
function isWorthChanging(field: Control): boolean {
  if (isOfModel(field)) return canGuess(field);
  return (
    !isInFrame(field) &&
    !field.closest(WIDGET_PARTS) &&
    !field.matches("[readonly],[type=password]") &&
    formOf(field)?.matches(`:not(${FORM})[action]`) !== true
  );
}

/** A list of fifty links, or a key's twenty boxes, are chosen as often as a single one. */
function inGroups<T extends Element>(elements: T[]): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const element of elements) {
    const key = element.getAttribute("name") ?? element.closest("nav,ul,ol,thead,tbody") ?? element;
    groups.set(key, [...(groups.get(key) ?? []), element]);
  }

  return [...groups.values()];
}

function change(control: Control, dice: Dice, { mustDiffer } = { mustDiffer: false }): string {
  const [selector] = nameOf(control);
  if (isBox(control)) return write("click", selector);

  const options = optionsOf(control);
  if (!options) {
    // Narrow filters soon leave no rows, so boxes are often emptied again.
    const isEmptied = !mustDiffer && mayBeEmpty(control) && dice.below(4) === 0;
    return write("enter", selector, isEmptied ? "" : textFor(control, dice));
  }

  const others = options.filter((option) => !shownBy(control).includes(option));
  const isSeveral = control.hasAttribute("multiple") && !mustDiffer;
  const chosen = isSeveral ? options.filter(() => dice.below(2) === 0) : [dice.oneOf(others) ?? options[0] ?? ""];
  return write("enter", selector, ...chosen);
}

/** As the app's own script might, with a value that the page has had. */
function setAsBefore(dice: Dice): string {
  const [now, before] = [queryHtmx.get(), dice.oneOf(seen)];
  const changed = Object.entries(before).filter(([name, value]) => String(value) !== String(now[name]));
  return changed.length > 0 ? write("set", Object.fromEntries([dice.oneOf(changed)])) : write("back");
}

/** A selector and a text that find this element in another state of the page too, and read well. */
function nameOf(element: HTMLElement): [selector: string, text?: string] {
  const isBoxed = element.matches("[type=checkbox],[type=radio]");
  const marks = (isBoxed ? ["name", "value"] : ["name"]).filter((name) => element.hasAttribute(name));
  const own = element.localName + marks.map((name) => `[${name}=${quoted(element.getAttribute(name)!)}]`).join("");
  const text = element.matches("a,button,summary") ? collapse(element.textContent) : undefined;

  const scope = element.closest("[id]");
  const id = `#${CSS.escape(scope?.getAttribute("id") ?? "")}`;
  const scoped = scope === element ? id : `${id} ${own}`;
  const isClear = !scope || (find(own, text) === element && (marks.length > 0 || text !== undefined));
  const selector = isClear ? own : scoped;
  return text === undefined ? [selector] : [selector, text];
}

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&").replace(/[\n\r]/g, CSS.escape)}'`;
}

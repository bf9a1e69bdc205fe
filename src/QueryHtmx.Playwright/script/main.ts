// The probe: the part of QueryHtmx.Playwright that runs in the page. Probe.cs calls it.

import { breachOf, judge, watchConduct } from "./laws/conduct.ts";
import { forgetfulLink, pagedLists, rowsOf } from "./list.ts";
import { all, isLive, manifest } from "./page.ts";
import { held, plan, takeServerFault, watchRequests } from "./requests.ts";
import { awaited, expectMove, holdsStep, watchMoves } from "./rest.ts";
import { noteClasses, searchedChoices, snapshot } from "./snapshot.ts";
import { controlNames, enterFound, findAll, findControls, found } from "./targets.ts";
import { act, endWalk, hasReturned, recover, watchFailures } from "./walk/actions.ts";
import { choose, openings } from "./walk/choice.ts";

let left: HTMLElement | undefined;

const methods = {
  act,
  awaited,
  breachOf,
  choose,
  controlNames,
  endWalk,
  enterFound,
  findAll,
  findControls,
  forgetfulLink,
  hasReturned,
  holdsStep,
  isLive,
  judge,
  openings,
  pagedLists,
  recover,
  rowsOf,
  searchedChoices,
  snapshot,
  takeServerFault,
  address: () => location.href,
  hasModal: () => document.querySelector(":modal") !== null,
  pathValues: () => manifest()?.pathValues,
  hasScript: () => !matchMedia("(scripting: none)").matches,
  submit: (form: number) => HTMLFormElement.prototype.requestSubmit.call(all("form")[form]),

  /** Opens the details element that holds a control. */
  unfold: (name: string) => void document.getElementsByName(name)[0]?.closest("details")?.setAttribute("open", ""),

  canGo: (steps: number) => {
    const { navigation } = window as { navigation?: Navigation };
    return !navigation?.currentEntry || (steps < 0 ? navigation.canGoBack : navigation.canGoForward);
  },
  go: (steps: number) => {
    if (isLive()) expectMove();
    history.go(steps);
  },

  delay: (milliseconds: number) => void (plan.delay = milliseconds),
  hold: (name: string) => void plan.holds.push(name),
  cancelHold: (name: string) => void (plan.holds = plan.holds.filter((other) => other !== name)),
  held: (name: string) => (held.has(name) ? { url: held.get(name)!.url, stage: held.get(name)!.stage } : null),
  release: (name: string, failure: number | null) => held.get(name)?.decide(failure ?? "send"),

  /** Returns whether a text box had focus. */
  leaveBox: () => {
    const focused = document.activeElement as HTMLElement | null;
    left = focused?.matches("[name]:not(button,select,[type=checkbox],[type=radio])") ? focused : undefined;
    left?.blur();
    return left !== undefined;
  },
  returnToBox: () => left?.focus({ preventScroll: true }),
};

function call(name: keyof typeof methods, values: unknown[]): string | Promise<string> {
  const result: unknown = Reflect.apply(methods[name], undefined, values);
  return result instanceof Promise ? result.then(asJson) : asJson(result);
}

function asJson(value: unknown): string {
  return JSON.stringify(value ?? null);
}

if (window === top && !("queryHtmxProbe" in window)) {
  Object.assign(window, { queryHtmxProbe: { call, found } });
  watchRequests();
  watchMoves();
  noteClasses();
  watchFailures();
  watchConduct();
}

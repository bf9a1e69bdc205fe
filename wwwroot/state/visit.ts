import type { HistoryChoice } from "./manifest.ts";

/**
 * What causes a step other than the visitor's choice, by an edit or a link.
 *
 * - restore: Back or Forward.
 * - refresh: the app asks for the present address again, since its data has changed.
 * - poll: a timer or an event asks for it.
 * - revalidation: it was shown from memory or from one of the browser's caches, and is now checked.
 * - scrolling: a load-more link has come into sight.
 */
export type Cause = "restore" | "refresh" | "poll" | "revalidation" | "scrolling";

/** All that depends on a step's cause. */
export interface Traits {
  /** Whether the visitor moves to another state by it. */
  isMove: boolean;
  /** Whether the address bar is there already. */
  isInPlace: boolean;
  /** Whether it only renders the present address again. */
  isRefresh: boolean;
  /** Whether nobody is waiting for it, so that it shows no loading state. */
  isInBackground: boolean;
  /** Whether a fault shows the alert. */
  alerts: boolean;
  /** The lowest status that is a fault. A lower one is what a fresh load would show, so the page is loaded for real. */
  faultsFrom: number;
  /** What follows if the app refuses it. */
  ifDeclined: "undo" | "forget" | "load";
  /** Which of the app's own fields keep what the visitor has typed. */
  spares: "focused" | "edited" | "none";
}

type Row = [...flags: [boolean, boolean, boolean, boolean, boolean], number, Traits["ifDeclined"], Traits["spares"]];

// prettier-ignore
const TRAITS: Record<Cause | "choice", Traits> = {
  //                 move   in place refresh background alerts faults declined  spares
  choice:       row([true,  false,   false,  false,     true,  500,   "undo",   "focused"]),
  scrolling:    row([false, false,   false,  false,     true,  500,   "undo",   "edited"]),
  restore:      row([true,  true,    false,  false,     true,  500,   "load",   "none"]),
  refresh:      row([false, true,    true,   false,     true,  400,   "forget", "focused"]),
  poll:         row([false, true,    true,   true,      false, 400,   "forget", "edited"]),
  revalidation: row([false, true,    true,   true,      true,  500,   "load",   "edited"]),
};

function row([isMove, isInPlace, isRefresh, isInBackground, alerts, faultsFrom, ifDeclined, spares]: Row): Traits {
  return { isMove, isInPlace, isRefresh, isInBackground, alerts, faultsFrom, ifDeclined, spares };
}

/** What the visitor asked for. */
export interface Step {
  cause?: Cause | undefined;
  /** The query that edits are laid over. By default it is where the page is going, or else where it is. */
  search?: string | undefined;
  /** The values that a link gives the keys which it names. They are in its query already. */
  changes?: Changes | undefined;
  /** The edits that it takes the place of. They stay in their controls until it has arrived. */
  drops?: Map<string, Edit> | undefined;
  hash?: string | undefined;
  history?: HistoryChoice | undefined;
  scroll?: "top" | undefined;
  /** The key of the text box or slider that caused it. */
  typedKey?: string | undefined;
  /** The link or form, whose htmx attributes apply to the request. */
  source?: Element | undefined;
  event?: Event | undefined;
  /** For hx-confirm, which htmx only asks before a request, and should ask once. */
  consent?: "needed" | "given" | undefined;
}

export type Changes = Map<string, string[]>;

/** A key's new values, which the page does not show yet. */
export interface Edit {
  values: string[];
  /** Whether the visitor typed it. Such an edit is never taken back without their doing. */
  isTyped: boolean;
}

/** One attempt at a step. */
export interface Visit {
  step: Step;
  /** The step's query with the edits laid over it. */
  search: string;
  edits: Map<string, Edit>;
  /** The key whose history entry this visit goes on with. */
  continuedKey: string | undefined;
  /** Whether the layout must run. */
  isWhole: boolean;
}

export function traitsOf({ cause }: Step): Traits {
  return TRAITS[cause ?? "choice"];
}

export function kindOf(visit: Visit): "restore" | "edit" | "link" {
  if (traitsOf(visit.step).isInPlace) return "restore";
  return visit.edits.size > 0 ? "edit" : "link";
}

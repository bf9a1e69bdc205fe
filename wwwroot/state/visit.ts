import type { HistoryChoice } from "./manifest.ts";

/**
 * What causes a step other than an edit or a link.
 *
 * - restore: Back or Forward.
 * - refresh: the app asks for the present address again, since its data has changed.
 * - poll: a timer or an event asks for it.
 * - revalidation: it was shown from memory, and is now checked.
 * - scrolling: a load-more link has come into sight.
 */
export type Cause = "restore" | "refresh" | "poll" | "revalidation" | "scrolling";

/** What the visitor asked for. */
export interface Step {
  cause?: Cause | undefined;
  /** The query that edits are laid over. By default it is where the page is going, or else where it is. */
  search?: string | undefined;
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

/** Whether it only renders the present address again. */
export function isRefresh(step: Step): boolean {
  return step.cause === "refresh" || isInBackground(step);
}

/** Whether it is a refresh that nobody is waiting for. */
export function isInBackground({ cause }: Step): boolean {
  return cause === "poll" || cause === "revalidation";
}

/** Whether the address bar is there already. */
export function isInPlace(step: Step): boolean {
  return step.cause === "restore" || isRefresh(step);
}

/** Whether the visitor has moved to another state by it. */
export function isVisitorsMove({ cause }: Step): boolean {
  return cause === undefined || cause === "restore";
}

export function kindOf(visit: Visit): "restore" | "edit" | "link" {
  if (isInPlace(visit.step)) return "restore";
  return visit.edits.size > 0 ? "edit" : "link";
}

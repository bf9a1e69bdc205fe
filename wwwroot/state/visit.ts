import type { HistoryChoice } from "./manifest.ts";

/** What the visitor asked for. */
export interface Step {
  /** The query that edits are laid over. By default it is where the page is going, or else where it is. */
  search?: string | undefined;
  hash?: string | undefined;
  history?: HistoryChoice | undefined;
  scroll?: "top" | undefined;
  /** Whether it follows Back or Forward, so that the address bar is there already. */
  isRestore?: boolean;
  /** Whether it only renders the present address again. Such a step is a restore too. */
  isRefresh?: boolean;
  /** Whether it is the refresh that checks a page which was shown from memory. */
  isRevalidation?: boolean;
  /** Whether a timer, an event or scrolling caused it, and not the visitor. */
  isAutomatic?: boolean;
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

export function kindOf(visit: Visit): "restore" | "edit" | "link" {
  if (visit.step.isRestore) return "restore";
  return visit.edits.size > 0 ? "edit" : "link";
}

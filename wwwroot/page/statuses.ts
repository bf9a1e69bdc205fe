import { all, contains } from "../dom.ts";

/** What the live regions say now. A screen reader speaks only of a change, so a step that makes none is announced apart. */
export class Statuses {
  readonly #texts = new Map(all("[role=status][aria-atomic]").map((status) => [status, status.textContent]));

  announceIfSame(results: Element | null): void {
    const statuses = [...this.#texts.keys()].filter((status) => status.isConnected);
    if (statuses.some((status) => status.textContent !== this.#texts.get(status))) return;

    const status = statuses.find((other) => results && contains(results, other)) ?? statuses[0];
    const notify = status && (Reflect.get(status, "ariaNotify") as ((text: string) => void) | undefined);
    if (notify) {
      notify.call(status, status.textContent);
    } else {
      status?.replaceChildren(...status.childNodes);
    }
  }
}

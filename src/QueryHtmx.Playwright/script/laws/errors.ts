// No error goes uncaught.

import { OWN_FAILURE } from "../requests.ts";

/** Browsers report these as errors, though nothing is wrong. */
const HARMLESS = /ResizeObserver loop|[Tt]ransition was (skipped|aborted)/;

const errors: string[] = [];

export function watchErrors(): void {
  addEventListener("error", (event) => note(event.error ?? event.message));
  addEventListener("unhandledrejection", (event) => note(event.reason));
}

export function uncaughtError(): string | undefined {
  const [first] = errors.splice(0);
  return first && `A script has thrown an error that nothing caught:\n${first}`;
}

/** htmx 2 rejects with nothing when a request is aborted. */
function note(error: unknown): void {
  const text = error instanceof Error ? `${error}\n${error.stack?.split("\n").slice(1, 4).join("\n")}` : String(error);
  if (error && error !== OWN_FAILURE && !HARMLESS.test(text)) errors.push(text);
}

// What the visitor sees of a request that is under way, or that has failed.

import { all, emit, FORM, REGION, settings } from "./dom.ts";

const MESSAGE = ".query-error";

export function setLoading(isLoading: boolean) {
  all(MESSAGE)[0]?.remove();
  for (const region of all(REGION)) {
    region.ariaBusy = isLoading ? "true" : null;
    region.classList.toggle("query-loading", isLoading);
  }
}

export function showFault(status: number, retry: () => void) {
  if (emit("query:error", { status, retry })) {
    // Behind a modal dialog it could not be reached.
    (all(":modal")[0] ?? all(`body ${REGION}:not(${FORM} *,dialog)`)[0] ?? document.body).insertAdjacentHTML(
      "afterbegin",
      settings.error!,
    );
    all(MESSAGE + " button")[0]!.addEventListener("click", retry);
    all(MESSAGE)[0]!.scrollIntoView({ block: "nearest" });
  }
}

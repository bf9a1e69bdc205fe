// An XMLHttpRequest, which htmx 2 has opened and is about to send.

import { DISPOSITION, download, isDownload } from "./downloads.ts";
import type { Call, EarlyAnswer, Fetched, Outgoing, Reply, SentPost } from "./htmx.ts";

export function start(call: Call, xhr: XMLHttpRequest, request: Outgoing): void {
  const { headers, early } = call.started(request, () => abort(xhr));
  for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
  if (early) awaitInPlaceOfSending(xhr, early);

  // No event can keep htmx from acting on a history header.
  xhr.getResponseHeader = (name) => (name === "HX-Push-Url" ? "false" : replyOf(xhr).header(name));

  let handling: Promise<void> | undefined;
  const { onload, onabort } = xhr;

  // oxlint-disable-next-line unicorn/prefer-add-event-listener -- It is htmx's own handler that must wait.
  xhr.onload = (event) => {
    if (call.isAnimated && xhr.status === 200) {
      handling = call.beginTransition().then((isWanted) => (isWanted ? onload : onabort)!.call(xhr, event));
    } else {
      onload!.call(xhr, event);
    }
  };

  const end = () => call.ended(xhr.status ? replyOf(xhr) : undefined, false);
  xhr.addEventListener("abort", () => call.ended(undefined, true));
  xhr.addEventListener("loadend", () => (handling ? handling.finally(end) : end()));
}

export function followPost(post: SentPost, xhr: XMLHttpRequest, isSwapped: () => boolean): void {
  let file: string | undefined;
  let isAborted = false;

  // An app that has asked for another type of response saves it itself.
  xhr.addEventListener("readystatechange", () => {
    const disposition =
      xhr.readyState === xhr.HEADERS_RECEIVED && !xhr.responseType ? xhr.getResponseHeader(DISPOSITION) : null;
    if (!isDownload(disposition)) return;

    file = disposition;
    xhr.responseType = "blob";
  });
  xhr.addEventListener("abort", () => (isAborted = true));
  xhr.addEventListener("loadend", () => {
    const isSaved = file !== undefined && xhr.status !== 0;
    if (isSaved) download(xhr.response, file!);
    post.ended(
      xhr.status && !xhr.responseType ? replyOf(xhr) : undefined,
      isAborted || isSwapped() || (xhr.status > 0 && xhr.responseType !== ""),
    );
  });
}

/** With its real headers. */
export function replyOf(xhr: XMLHttpRequest): Reply {
  const header = (name: string) => Object.getPrototypeOf(xhr).getResponseHeader.call(xhr, name);
  return { status: xhr.status, text: xhr.response, header };
}

/** Aborting a finished request would wipe its status, while htmx is still reading that. */
function abort(xhr: XMLHttpRequest): void {
  if (xhr.readyState !== xhr.DONE) xhr.abort();
}

/** htmx 2 cannot be handed a response, so its request is made to look answered. */
function awaitInPlaceOfSending(xhr: XMLHttpRequest, early: EarlyAnswer): void {
  const real = { send: xhr.send, abort: xhr.abort };
  let isAborted = false;

  xhr.abort = () => {
    isAborted = true;
    Object.assign(xhr, real);
    early.cancel();
    finish(xhr, "abort");
  };

  xhr.send = async () => {
    const fetched = await early.result;
    if (isAborted) return;

    Object.assign(xhr, real);
    if (fetched) {
      fill(xhr, fetched);
      finish(xhr, "load");
    } else {
      xhr.send();
    }
  };
}

function fill(xhr: XMLHttpRequest, { response, text }: Fetched): void {
  const answered = {
    readyState: xhr.DONE,
    status: response.status,
    response: text,
    responseText: text,
    responseURL: response.url,
    getResponseHeader: (name: string) => response.headers.get(name),
    getAllResponseHeaders: () => [...response.headers].map(([name, value]) => `${name}: ${value}\r\n`).join(""),
  };
  Object.setPrototypeOf(xhr, Object.setPrototypeOf(answered, Object.getPrototypeOf(xhr)));
}

function finish(xhr: XMLHttpRequest, outcome: "load" | "abort"): void {
  for (const type of [outcome, "loadend"]) xhr.dispatchEvent(new ProgressEvent(type));
}

// A post may be answered with a file, which htmx would take for HTML.

export const DISPOSITION = "Content-Disposition";

export function isDownload(disposition: string | null): disposition is string {
  return /^attachment/i.test(disposition ?? "");
}

export function download(file: Blob, disposition: string): void {
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition)?.[1];
  const name = encoded
    ? new URLSearchParams(`name=${encoded.replaceAll("+", "%2B")}`).get("name")
    : /filename="?([^";]+)/i.exec(disposition)?.[1];
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name ?? "" }).click();

  // The browser may still be asking where to save it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

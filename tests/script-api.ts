// The examples of docs/script-api.md, which tsc holds to query-htmx.d.ts. ScriptApiSpecs runs the API itself.

const { q, brand } = queryHtmx.get();

await queryHtmx.set({ q: "lamp", brand: ["Acme"], max: null });
await queryHtmx.set((current) => ({ page: Number(current.page) + 1 }), { history: "replace", scroll: "top" });

document.addEventListener("query:change", (event) => console.log(event.detail.values));
document.addEventListener("query:error", (event) => {
  event.preventDefault();
  if (confirm("That failed. Try again?")) event.detail.retry();
});

export { brand, q };

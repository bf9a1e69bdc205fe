// The part of a random walk that runs in the page, since a response may replace an element between a driver's finding
// it and acting on it. Walk.cs chooses the actions.

window.walk = (() => {
  const TEXTS = ["", "l", "la", "lamp", "é ", "100%", "a&b", "chair"];
  const DAYS = [null, "2024-03-04", "2024-03-14"];

  // The walk counts entries, so that Back never leaves the site.
  const entries = { at: 0, last: 0 };
  const { pushState } = history;
  history.pushState = (...all) => {
    entries.last = ++entries.at;
    pushState.apply(history, all);
  };

  // The app's own posts are under way even after an update has removed their form.
  const requests = new Set();
  const startRequest = ({ detail }) => {
    if (detail.ctx) requests.add(detail.ctx);
    if (!detail.xhr) return;
    requests.add(detail.xhr);
    detail.xhr.addEventListener("loadend", () => requests.delete(detail.xhr));
  };
  addEventListener("htmx:beforeSend", startRequest, true);
  addEventListener("htmx:before:request", startRequest, true);
  addEventListener("htmx:finally:request", ({ detail }) => requests.delete(detail.ctx), true);

  /** A browser drops a traversal that meets a push, so this waits 3 s at most. */
  function go(steps) {
    const to = entries.at + steps;
    if (to < Math.max(0, entries.last - 40) || to > entries.last) return undefined;

    entries.at = to;
    return new Promise((done) => {
      addEventListener("popstate", () => done(), { once: true });
      history.go(steps);
      setTimeout(done, 3000);
    });
  }

  function actionsFor(number) {
    const scope = document.querySelector("dialog:modal") ?? document.querySelector("main");
    const oneOf = (items) => items[number % items.length];
    const pick = (selector) =>
      oneOf([...scope.querySelectorAll(selector)].filter((found) => !found.closest("[hidden]")));
    const enter = (control, value) => {
      if (!control) return;
      control.focus();
      control.value = control.options ? oneOf([...control.options]).value : value;
      control.dispatchEvent(new Event("input", { bubbles: true }));
    };
    const chooseIn = (tomSelect) => tomSelect?.setValue(oneOf(Object.keys(tomSelect.options)));
    const history = [() => go(-1), () => go(-1), () => go(1)];
    const tick = () => pick("[type=checkbox], [type=radio]")?.click();

    const catalog = [
      tick,
      () => enter(pick("[name=q]"), oneOf(TEXTS)),
      () => enter(pick("[name=min], [name=max]"), number % 7 ? number % 300 : ""),
      () => enter(pick("select")),
      () => pick("[data-query-link]:not(.products *)")?.click(),
      () => pick(".tabs a, .close, .products li:first-child a")?.click(),
      ...history,
    ];

    const changes = [
      { min: number % 50 },
      { tab: "reviews" },
      { item: null, tab: null },
      { since: oneOf(DAYS), size: "s" },
      { brand: ["Acme", "Zenith"], color: null },
      { from: DAYS[1], to: DAYS[2] },
    ];
    const showroom = [
      tick,
      () => enter(pick("[name=q], [name=note], sl-input"), oneOf(TEXTS)),
      () =>
        $(pick("#color select"))
          .val(oneOf(["", "red", "green"]))
          .trigger("change"),
      () => chooseIn(pick("#country select")?.tomselect),
      () => pick("#brands select")?.tomselect.setValue(["Acme", "Birch", "Zenith"].slice(number % 4)),
      () => pick("[name=since], [name=until]")?._flatpickr.setDate(oneOf(DAYS), true),
      () => pick("[data-query-link]")?.click(),
      () => pick("nav a, dialog a, #rows li:first-child a")?.click(),
      () => pick("[hx-post] button")?.click(),
      () => void queryHtmx.set(oneOf(changes), number % 5 ? {} : { history: "replace" }),
      () => (scope.matches("dialog") ? scope.close() : pick("#filters > button:last-of-type").click()),
      ...history,
    ];

    const point = () => {
      const link = pick("[data-query-prefetch]");
      link?.dispatchEvent(new PointerEvent("pointerover", { pointerType: "touch" }));
      return link;
    };
    const prefetching = [
      point,
      async () => {
        const link = point();
        await new Promise((done) => setTimeout(done, number % 200));
        if (link?.isConnected) link.click();
      },
    ];

    if (location.pathname === "/showroom/instant") return [...showroom, ...prefetching, ...prefetching];
    return location.pathname.startsWith("/showroom") ? showroom : catalog;
  }

  /** Lazy panels, frames and custom elements finish after the page itself has come to rest. */
  function isAtRest() {
    const frames = [...document.querySelectorAll("iframe")];
    const isLoaded = frames.every(
      (frame) => frame.contentDocument?.readyState === "complete" && frame.contentDocument.body.textContent,
    );
    const isDrawn = [...document.querySelectorAll("sl-input, sl-select")].every(
      (element) => element.isUpdatePending === false,
    );
    return (
      requests.size === 0 &&
      isLoaded &&
      isDrawn &&
      !document.querySelector(".htmx-request, .htmx-settling, .placeholder")
    );
  }

  function describe(control) {
    const isChosen = control.checked ?? control.selected;
    return `${control.name}=${control.value} ${isChosen} ${control.validity?.badInput}`;
  }

  return {
    entries,
    async act(choice, number) {
      const actions = actionsFor(number);
      await actions[choice % actions.length]();
    },
    async snapshot() {
      for (let calm = 0; calm < 2; calm = isAtRest() ? calm + 1 : 0) {
        await queryHtmx.settled();
        document.activeElement.blur();
        await new Promise((done) => setTimeout(done, 20));
      }

      const main = document.querySelector("main");
      const all = (selector) => [...main.querySelectorAll(selector)];
      const showroom = document.querySelector("#likes") !== null;
      return [
        location.href,
        document.title,
        document.querySelector(showroom ? "#results" : "main").innerText,
        `faults: ${all(".query-error").length}, modal: ${all(":modal").length}`,
        ...all("a").map((link) => `${link.href} ${link.getAttribute("aria-current")}`),
        ...all("input:not([type=hidden]), [data-query-control]:is(input), textarea, sl-input, sl-select").map(describe),

        // Tom Select moves the chosen options to the end, and shows them in the order that they were chosen.
        ...all("option").map(describe).sort(),
        ...all(".ts-control .item, .select2-selection__rendered, #note output")
          .map((shown) => shown.textContent)
          .sort(),
        ...all(".noUi-handle").map((handle) => handle.getAttribute("aria-valuenow")),
        ...all("iframe").map((frame) => frame.contentDocument.body.textContent),
        ...all("canvas").map((canvas) => String(Chart.getChart(canvas).data.labels)),
      ];
    },
  };
})();

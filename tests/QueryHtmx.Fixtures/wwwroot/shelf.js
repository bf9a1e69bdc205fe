document.querySelector("#order").addEventListener("change", ({ target }) => queryHtmx.set({ sort: target.value }));

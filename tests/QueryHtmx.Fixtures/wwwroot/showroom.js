// The recipes of docs/widgets.md.

function setUpFilters() {
  $("#color select").select2();
  window.pickers = [new TomSelect("#country select", { allowEmptyOption: true }), new TomSelect("#brands select")];
  flatpickr("#since input");
  flatpickr("#until input", { altInput: true, altInputClass: "spelled" });
}

// Only a form that hx-boost can replace needs more than the widgets' own set-up.
if (document.body.hasAttribute("hx-boost")) {
  queryHtmx.widget("#filters", setUpFilters);
} else {
  setUpFilters();
}

queryHtmx.widget(".date-range", (box) => {
  const [from, to, shown] = box.querySelectorAll("input");
  const days = () => [from.value, to.value].filter(Boolean);
  const picker = flatpickr(shown, { mode: "range", defaultDate: days() });

  const day = (index) => picker.selectedDates[index] && picker.formatDate(picker.selectedDates[index], "Y-m-d");
  picker.config.onClose.push(() => queryHtmx.set({ [from.name]: day(0) ?? null, [to.name]: day(1) ?? null }));
  box.addEventListener("change", ({ target }) => target !== shown && picker.setDate(days()));
});

queryHtmx.widget(".slider", (box) => {
  const [min, max, track] = box.children;
  const slider = noUiSlider.create(track, { start: [min.value, max.value], range: { min: 0, max: 100 }, step: 1 });

  slider.on("change", (_texts, _handle, [low, high]) => queryHtmx.set({ [min.name]: low, [max.name]: high }));
  box.addEventListener("change", () => slider.set([min.value, max.value]));
});

queryHtmx.widget("canvas[data-points]", (canvas) => {
  const data = JSON.parse(canvas.dataset.points);
  const chart = new Chart(canvas, { type: "bar", data: { labels: data, datasets: [{ data }] } });
  return () => chart.destroy();
});

queryHtmx.widget("[data-bs-toggle=tooltip]", (element) => {
  const tooltip = new bootstrap.Tooltip(element, { animation: false });
  return () => tooltip.dispose();
});

queryHtmx.widget("form.validated", (form) => {
  $.validator.unobtrusive.parse(form);
  $(form).on("htmx:beforeRequest htmx:before:request", (event) => event.target !== form || $(form).valid());
});

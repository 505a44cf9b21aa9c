// Plotly's toolbar downloads one format only. This sets the format, then presses that button.
if (!window.chartDownloadsReady) {
  window.chartDownloadsReady = true;
  document.addEventListener("click", (event) => {
    const button = event.target.closest("[data-chart-format]");
    if (!button) return;
    const chart = button.closest('[class*="st-key-chart-"]').querySelector(".js-plotly-plot");
    chart._context.toImageButtonOptions.format = button.dataset.chartFormat;
    chart.querySelector(".modebar-btn").click();
  });
}

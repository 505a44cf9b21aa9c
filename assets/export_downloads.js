// A field is sent when it loses focus, so a click straight after typing would fetch the export as
// it was before: with the old title, or the old threshold. The click waits for the page instead.
if (!window.exportDownloadsReady) {
  window.exportDownloadsReady = true;
  let released = false;
  const buttons = () => [...document.querySelectorAll(".st-key-exports button")];
  const busy = '[data-test-script-state="running"], [data-test-script-state="rerunRequested"]';

  function pressWhenSettled(place) {
    setTimeout(() => {
      if (document.querySelector(busy)) return pressWhenSettled(place);
      released = true;
      buttons()[place]?.click();
      released = false;
    }, 150);
  }

  document.addEventListener("click", (event) => {
    const place = buttons().indexOf(event.target.closest("button"));
    if (place < 0 || released) return;
    event.stopPropagation();
    pressWhenSettled(place);
  }, true);
}

// A field is sent when it loses focus, so a click straight after typing would fetch the export as
// it was before: with the old title, or the old threshold. The click waits for the page instead.
if (!window.exportDownloadsReady) {
  window.exportDownloadsReady = true;
  let released = false;
  const buttons = () => [...document.querySelectorAll(".st-key-exports button")];
  const busy = '[data-test-script-state="running"], [data-test-script-state="rerunRequested"]';

  // A busy server may take seconds to begin, and until then the page looks at rest. An edit that
  // was undone is never sent, so the wait has an end.
  const LONGEST_WAIT_MS = 5000;
  let unanswered = false;
  document.addEventListener("input", () => (unanswered = true), true);
  new MutationObserver(() => (unanswered &&= !document.querySelector(busy))).observe(
    document.body, { subtree: true, attributeFilter: ["data-test-script-state"] },
  );

  function pressWhenSettled(place, deadline = performance.now() + LONGEST_WAIT_MS) {
    setTimeout(() => {
      unanswered &&= performance.now() < deadline;
      if (unanswered || document.querySelector(busy)) return pressWhenSettled(place, deadline);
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

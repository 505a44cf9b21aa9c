// In a narrow window the menu covers the page, so it closes once a page is chosen.
if (!window.menuReady) {
  window.menuReady = true;
  document.addEventListener("click", (event) => {
    if (innerWidth >= 768 || !event.target.closest('[data-testid="stSidebarNavLink"]')) return;
    const open = '[data-testid="stSidebar"][data-collapsed="false"]';
    document.querySelector(`${open} [data-testid="stSidebarCollapseButton"] button`)?.click();
  });
}

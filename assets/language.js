// Sets the page's language and direction, and hands language.css the words that it shows.
window.setLanguage = (language, direction, words) => {
  const root = document.documentElement;
  root.lang = language;
  root.dir = direction;
  for (const [name, text] of Object.entries(words)) {
    root.style.setProperty(`--words-${name}`, `"${CSS.escape(text)}"`);
  }
};

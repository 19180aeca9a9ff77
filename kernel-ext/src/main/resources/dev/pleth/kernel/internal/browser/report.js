Object.assign(window, {
  MathJax: {
    tex: { inlineMath: [["$", "$"]], tags: "ams" },
    startup: { elements: [".maths"] },
    // The menu would fetch more of MathJax.
    options: { enableMenu: false },
  },
});

const fold = /** @type {HTMLElement} */ (document.getElementById("fold"));
const code = [...document.querySelectorAll("details")].filter((cell) => cell.matches(".code"));
fold.hidden = code.length === 0;
const anyOpen = () => code.some((cell) => cell.open);
const nameFold = () => { fold.textContent = anyOpen() ? "Hide all code" : "Show all code"; };
nameFold();
code.forEach((cell) => { cell.addEventListener("toggle", nameFold); });
fold.addEventListener("click", () => {
  const show = !anyOpen();
  code.forEach((cell) => { cell.open = show; });
  nameFold();
});

// A phone hides its scroll bars, so whatever is wider than the page says so.
for (const box of document.querySelectorAll(".output:has(table), .picture")) {
  const hint = Object.assign(document.createElement("p"), {
    className: "scroll-hint",
    textContent: "Scroll sideways for more →",
    hidden: true,
  });
  box.before(hint);
  new ResizeObserver(() => { hint.hidden = box.scrollWidth <= box.clientWidth + 1; }).observe(box);
}

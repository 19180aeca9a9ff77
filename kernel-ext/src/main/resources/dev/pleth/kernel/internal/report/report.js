window.MathJax = {
  tex: { inlineMath: [["$", "$"]], tags: "ams" },
  startup: { elements: [".maths"] },
  // The menu would fetch more of MathJax.
  options: { enableMenu: false },
};

const fold = document.getElementById("fold");
const code = [...document.querySelectorAll("details.code")];
fold.hidden = code.length === 0;
fold.addEventListener("click", () => {
  const show = fold.textContent.startsWith("Show");
  code.forEach((cell) => { cell.open = show; });
  fold.textContent = show ? "Hide all code" : "Show all code";
});

// Folded code stays off the paper, but the provenance is printed whole.
window.addEventListener("beforeprint", () => {
  document.querySelectorAll("footer details").forEach((list) => { list.open = true; });
});

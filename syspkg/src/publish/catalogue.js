const field = document.querySelector("input");
const packages = [...document.querySelectorAll("article")].map((article) => {
  const text = ["h2", "p"].map((part) => article.querySelector(part).textContent).join(" ");
  return { article, text: text.toLowerCase() };
});

function filter() {
  const words = field.value.toLowerCase().split(/\s+/);
  for (const { article, text } of packages) {
    article.hidden = !words.every((word) => text.includes(word));
  }
  document.querySelector("[role=status]").hidden = packages.some(({ article }) => !article.hidden);
}

field.addEventListener("input", filter);
// A link to another package must not lead to one that the search hides.
document.addEventListener("click", ({ target }) => {
  if (target.matches("a[href^='#']")) {
    field.value = "";
    filter();
  }
});
filter();

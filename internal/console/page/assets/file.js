// In the HTML file, does what the server does for the served pages: it shows the screen
// that the address names, and applies its filters.

function route() {
  const [path, query] = location.hash.slice(1).split("?");
  const params = new URLSearchParams(query);
  const screens = [...document.querySelectorAll("[data-screen]")];
  const shown = screens.find((s) => s.dataset.screen === path && s.dataset.id === (params.get("id") ?? "")) ?? screens[0];
  if (shown.hidden) scrollTo(0, 0);
  for (const screen of screens) screen.hidden = screen !== shown;

  const mark = (element, isCurrent, value) => (isCurrent ? element.setAttribute("aria-current", value) : element.removeAttribute("aria-current"));
  for (const link of document.querySelectorAll("[data-nav]")) {
    mark(link, link.dataset.nav === shown.dataset.screen.replace("trace", "runs"), "page");
  }
  for (const chip of shown.querySelectorAll(".chips a")) {
    mark(chip, new URLSearchParams(chip.hash.split("?")[1]).get("only") === params.get("only"), "true");
  }
  for (const input of shown.querySelectorAll("input")) input.value = params.get(input.name) ?? "";
  for (const span of shown.querySelectorAll("[data-span]")) {
    span.firstElementChild.ariaExpanded = span.classList.toggle("selected", span.dataset.span === params.get("span"));
  }
  filter([...shown.querySelectorAll("[data-service]")], params);
}

// filter takes a name in full if there is one, and otherwise those that hold the text.
function filter(items, params) {
  for (const item of items) item.hidden = false;
  for (const [key, typed] of params) {
    if (!typed) continue;
    const names = (item) => (item.dataset[key] ?? "").split("\n");
    const isName = key === "only" || items.some((item) => names(item).includes(typed));
    const matches = (name) => (isName ? name === typed : name.toLowerCase().includes(typed.toLowerCase()));
    for (const item of items) item.hidden ||= !names(item).some(matches);
  }
}

document.addEventListener("submit", (event) => {
  event.preventDefault();
  location.hash = event.target.getAttribute("action") + "?" + new URLSearchParams(new FormData(event.target));
});
addEventListener("hashchange", route);
route();

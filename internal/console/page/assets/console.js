// What the served pages and the HTML file have in common: copying, keys and local times.
"use strict";

function showLocalTimes(root) {
  for (const time of root.querySelectorAll("time[datetime]")) {
    const at = new Date(time.dateTime);
    const isToday = at.toDateString() === new Date().toDateString();
    time.textContent = at.toLocaleString([], { dateStyle: isToday ? undefined : "short", timeStyle: "medium", hourCycle: "h23" });
  }
}

function visibleElements(selector) {
  return [...document.querySelectorAll(selector)].filter((element) => element.getClientRects().length > 0);
}

async function copy(button) {
  const code = button.parentElement.querySelector("code");
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = "Copied";
  } catch {
    // Without HTTPS, only localhost has a clipboard.
    getSelection().selectAllChildren(code);
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 2000);
}

document.addEventListener("click", (event) => {
  if (event.target.matches("[data-copy]")) copy(event.target);
  // Closing a span's detail leaves the focus on its row.
  if (event.target.matches("[data-close]")) event.target.closest("li").querySelector("[data-row]").focus();
});

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.target.matches("input")) return;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  let next;
  if (step && event.target.matches("[data-row]")) {
    const rows = visibleElements("[data-row]");
    next = rows[rows.indexOf(event.target) + step];
  } else if (event.key === "/") {
    next = visibleElements("input[type=search]")[0];
  } else if (event.key === "Escape") {
    visibleElements("[data-close]")[0]?.click();
  }
  if (next) {
    event.preventDefault();
    next.focus();
  }
});

showLocalTimes(document);

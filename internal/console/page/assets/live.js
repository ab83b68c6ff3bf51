// Keeps a served page current. It fetches the page again and changes only what differs,
// so that the focus, the selection, open sections and typed text all stay.
"use strict";

const interval = 2000;
const main = document.querySelector("main");
const liveness = document.getElementById("liveness");
const pause = document.getElementById("pause");
let isPaused = false;
let latestRequest;

const keyOf = (node) => node.nodeName + " " + (node.dataset?.key ?? "");

function patch(shown, fresh) {
  if (shown.nodeType !== Node.ELEMENT_NODE) {
    if (shown.nodeValue !== fresh.nodeValue) shown.nodeValue = fresh.nodeValue;
  } else if (!shown.isEqualNode(fresh) && !shown.matches("[data-copy]")) {
    for (const name of new Set([...shown.getAttributeNames(), ...fresh.getAttributeNames()])) {
      const value = fresh.getAttribute(name);
      if (name === "open" || value === shown.getAttribute(name)) continue;
      if (value === null) shown.removeAttribute(name);
      else shown.setAttribute(name, value);
    }
    patchChildren(shown, fresh);
  }
}

function patchChildren(shown, fresh) {
  const unused = Map.groupBy([...shown.childNodes].reverse(), keyOf);
  const wanted = [...fresh.childNodes].map((node) => {
    const match = unused.get(keyOf(node))?.pop();
    if (match) patch(match, node);
    return match ?? node;
  });
  for (const node of [...unused.values()].flat()) node.remove();

  // Moving a node takes its focus and its selection, so the others move around that one.
  const inUse = getSelection().isCollapsed ? document.activeElement : getSelection().anchorNode;
  let place = shown.firstChild;
  for (const node of wanted) {
    if (node === place || (node.parentNode === shown && node.contains(inUse))) place = node.nextSibling;
    else shown.insertBefore(node, place);
  }
}

// anchor is what the reader is looking at: the focus, or else the first item in view.
function anchor() {
  const isInView = (element) => {
    const top = element.getBoundingClientRect().top;
    return top >= 0 && top < innerHeight && element.getClientRects().length > 0;
  };
  const focused = main.contains(document.activeElement) && document.activeElement.closest("[data-key]");
  return focused && isInView(focused) ? focused : [...main.querySelectorAll("[data-key]")].find(isInView);
}

function show(page) {
  const held = scrollY > 0 ? anchor() : undefined;
  const before = held?.getBoundingClientRect().top;
  showLocalTimes(page);
  patchChildren(main, page.querySelector("main"));
  patch(document.getElementById("json"), page.getElementById("json"));
  if (held?.isConnected) scrollBy(0, held.getBoundingClientRect().top - before);
}

function report(state, text) {
  liveness.className = state;
  if (liveness.textContent !== text) liveness.textContent = text;
}

function reportAnswer() {
  report(isPaused ? "paused" : "live", isPaused ? "Paused" : "Live");
}

function refresh() {
  latestRequest?.abort();
  // Unlike fetch, this parses the page without a string that the policy would have to trust.
  const request = (latestRequest = new XMLHttpRequest());
  request.open("GET", location.href);
  request.responseType = "document";
  request.timeout = 30000;
  request.onerror = request.ontimeout = () => report("lost", "No answer");
  request.onload = () => {
    if (!request.response?.querySelector("main")) return report("lost", "No answer");
    // A trace that leaves the window stays for whoever is reading it.
    if (request.status === 404 && main.querySelector(".waterfall")) return report("paused", "No longer kept");
    show(request.response);
    reportAnswer();
  };
  request.send();
}

setInterval(() => {
  const isWaiting = latestRequest && latestRequest.readyState !== XMLHttpRequest.DONE;
  if (!isPaused && !document.hidden && !isWaiting) refresh();
}, interval);

pause.hidden = false;
pause.addEventListener("click", () => {
  isPaused = !isPaused;
  pause.textContent = isPaused ? "Resume" : "Pause";
  reportAnswer();
});

// A link within a screen changes the address without a jump to the top.
main.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-stay]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  history.replaceState(null, "", link.href);
  refresh();
});

main.querySelector(".selected")?.scrollIntoView({ block: "nearest" });
reportAnswer();

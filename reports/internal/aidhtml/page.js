"use strict";
(() => {
  const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));
  const byId = id => document.getElementById(id);
  const series = all(".tree details");
  const reveal = element => {
    for (let e = element; e; e = e.parentElement) {
      if (e.tagName === "DETAILS") e.open = true;
      if (e.tagName === "LI") e.hidden = false;
    }
  };

  all(".scripted").forEach(e => { e.hidden = false; });
  all("[data-open]").forEach(button => button.addEventListener("click", () => {
    series.forEach(d => { d.open = button.dataset.open === "all"; });
  }));
  if (matchMedia("(max-width: 60rem)").matches) all("nav details").forEach(d => { d.open = false; });

  // A link may lead into a series that is closed, or that the search has hidden.
  const revealTarget = hash => reveal(byId(decodeURIComponent(hash.slice(1))));
  addEventListener("hashchange", () => revealTarget(location.hash));
  all('a[href^="#"]').forEach(a => a.addEventListener("click", () => revealTarget(a.hash)));

  let closed = [];
  addEventListener("beforeprint", () => {
    closed = series.filter(d => !d.open);
    closed.forEach(d => { d.open = true; });
  });
  addEventListener("afterprint", () => closed.forEach(d => { d.open = false; }));

  const input = byId("aid:search"), status = byId("aid:status"), next = byId("aid:next");
  const mostHighlighted = 1000;
  const fold = s => s.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/[‘’]/g, "'");
  let passages, matches = [], current = -1, timer;

  // A passage is a component's own description, or one paragraph, item or row of a note.
  const readPassages = () => {
    const found = new Map();
    const walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode, parent = node.parentElement;
      if (parent.closest(".scripted")) continue;
      const element = parent.closest(".entry") || parent.closest("tr") || parent.closest("p, dt, h2, h3, h4");
      if (!element) continue;
      if (!found.has(element)) found.set(element, { element, nodes: [], text: "" });
      const passage = found.get(element);
      passage.nodes.push(node);
      passage.text += fold(node.data);
    }
    return Array.from(found.values());
  };

  const rangesIn = (node, words) => {
    const ranges = [], offsets = [];
    let text = "";
    for (let i = 0; i < node.data.length; i++) {
      text += fold(node.data[i]);
      while (offsets.length < text.length) offsets.push(i);
    }
    offsets.push(node.data.length);
    for (const word of words) {
      for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
        ranges.push(new StaticRange({ startContainer: node, startOffset: offsets[at], endContainer: node, endOffset: offsets[at + word.length] }));
      }
    }
    return ranges;
  };

  const search = () => {
    timer = 0;
    passages = passages || readPassages();
    const words = fold(input.value).split(/\s+/).filter(Boolean);
    matches = words.length ? passages.filter(p => words.every(word => p.text.includes(word))) : [];
    current = -1;
    all(".current").forEach(e => e.classList.remove("current"));

    // Keep what matches, what it is in, and what is in it.
    const matching = new Set(matches.map(p => p.element)), shown = new Set(), inside = new Set();
    for (const entry of all(".entry")) {
      const parent = entry.parentElement.closest(".entry");
      if (matching.has(entry) || inside.has(parent)) inside.add(entry);
      if (inside.has(entry)) for (let e = entry; e && !shown.has(e); e = e.parentElement.closest(".entry")) shown.add(e);
    }
    all(".entry").forEach(entry => { entry.hidden = words.length > 0 && !shown.has(entry); });
    matches.forEach(p => reveal(p.element));

    if (window.Highlight) {
      const highlight = new Highlight();
      matches.slice(0, mostHighlighted).flatMap(p => p.nodes).flatMap(node => rangesIn(node, words)).forEach(r => highlight.add(r));
      CSS.highlights.set("found", highlight);
    }
    const count = matches.length === 1 ? "1 match" : matches.length ? matches.length.toLocaleString("en") + " matches" : "No matches";
    status.textContent = words.length ? count : "";
    next.hidden = matches.length === 0;
  };

  const step = by => {
    if (timer) { clearTimeout(timer); search(); }
    if (!matches.length) return;
    current = (Math.max(current, by < 0 ? 0 : -1) + by + matches.length) % matches.length;
    const element = matches[current].element, line = element.querySelector(".unit") || element;
    all(".current").forEach(e => e.classList.remove("current"));
    line.classList.add("current");
    reveal(element);
    line.scrollIntoView({ block: "center" });
    status.textContent = `${current + 1} of ${matches.length.toLocaleString("en")}`;
  };

  input.addEventListener("input", () => { clearTimeout(timer); timer = setTimeout(search, 150); });
  input.addEventListener("keydown", event => { if (event.key === "Enter") step(event.shiftKey ? -1 : 1); });
  next.addEventListener("click", () => step(1));
})();

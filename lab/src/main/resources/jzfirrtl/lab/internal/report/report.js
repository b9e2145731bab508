"use strict";

const LINE_HEIGHT = 17;
const VISIBLE_LINES = 150;

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const modules = new Map(data.modules.map((module) => [module.name, module]));
const listings = groupBy(data.listings, (listing) => listing.module);
let shownLines = [];

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

// Strings become text nodes, so nothing of the design is read as HTML.
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function link(text, action) {
  const button = element("button", "", text);
  button.addEventListener("click", action);
  return button;
}

const count = (number) => number.toLocaleString("en");
const cell = (text) => element("td", "", text);
const textCell = (...children) => element("td", "text", ...children);

function showPasses() {
  const slowest = Math.max(1, ...data.stages.map((stage) => stage.nanos));
  data.stages.forEach((stage, index) => {
    const bar = element("div", "bar");
    bar.style.width = `${(60 * stage.nanos) / slowest}px`;
    const name = link(stage.name, () => showListing(byId("module").value, index));
    name.title = stage.help;
    const time = index === 0 ? "" : (stage.nanos / 1e6).toFixed(1);
    const row = element("tr", "", textCell(name), cell(time), textCell(bar));
    for (const measure of ["modules", "statements", "operations"]) {
      const delta = stage[measure] - data.stages[Math.max(0, index - 1)][measure];
      const change = delta === 0 ? "" : (delta > 0 ? "+" : "−") + count(Math.abs(delta));
      row.append(cell(count(stage[measure])), element("td", "delta", change));
    }
    byId("passes").append(row);
    byId("stage").append(new Option(stage.name, index));
  });
  const milliseconds = data.stages.reduce((sum, stage) => sum + stage.nanos, 0) / 1e6;
  byId("summary").textContent =
    `${data.stages.length - 1} passes in ${count(Math.round(milliseconds))} ms`;
}

// Pairs the nth copy of each line with its nth copy before, and keeps the longest run of pairs
// that is in order. That takes n log n steps however much has changed.
function commonLines(before, after) {
  const places = groupBy([...before.keys()].reverse(), (index) => before[index]);
  const ends = [];
  after.forEach((line, to) => {
    const from = places.get(line)?.pop();
    if (from === undefined) return;
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle].from < from) low = middle + 1;
      else high = middle;
    }
    ends[low] = { from, to, previous: ends[low - 1] };
  });
  const pairs = [];
  for (let pair = ends.at(-1); pair; pair = pair.previous) pairs.push(pair);
  return pairs.reverse();
}

function markChanges(before, after) {
  const marked = [];
  let from = 0;
  let to = 0;
  for (const pair of [...commonLines(before, after), { from: before.length, to: after.length }]) {
    while (from < pair.from) marked.push({ kind: "removed", sign: "-", line: before[from++] });
    while (to < pair.to) marked.push({ kind: "added", sign: "+", line: after[to++] });
    if (to < after.length) marked.push({ kind: "", sign: " ", line: after[to++] });
    from++;
  }
  return marked;
}

function linesAt(name, stage) {
  return listings.get(name)?.findLast((listing) => listing.stage <= stage)?.lines ?? [];
}

function showListing(name, stage) {
  byId("module").value = name;
  byId("stage").value = stage;
  [...byId("passes").rows].forEach((row, index) => row.classList.toggle("chosen", index === stage));
  const lines = linesAt(name, stage);
  const marked = markChanges(linesAt(name, Math.max(0, stage - 1)), lines);
  const total = (kind) => count(marked.filter((each) => each.kind === kind).length);
  const changes = marked.some((each) => each.kind)
    ? `${total("added")} added, ${total("removed")} removed`
    : "no change";
  byId("changes").textContent =
    lines.length === 0 ? "not in the circuit at this stage" : stage === 0 ? "" : changes;
  shownLines = marked.filter((each) => each.kind !== "removed" || byId("removed").checked);
  drawLines();
  const firstChange = shownLines.findIndex((each) => each.kind);
  byId("listing").scrollTop = Math.max(0, firstChange - 3) * LINE_HEIGHT;
}

// Only the lines in view exist in the page, so the largest module scrolls like a small one.
function drawLines() {
  const pane = byId("listing");
  const top = Math.floor(pane.scrollTop / LINE_HEIGHT);
  const first = Math.max(0, Math.min(top - 10, shownLines.length - VISIBLE_LINES));
  const rows = shownLines
    .slice(first, first + VISIBLE_LINES)
    .map((each) => element("div", `line ${each.kind}`, each.sign + data.lines[each.line]));
  const view = pane.firstChild ?? pane.appendChild(element("div", "window"));
  view.style.height = `${shownLines.length * LINE_HEIGHT}px`;
  view.style.paddingTop = `${first * LINE_HEIGHT}px`;
  view.replaceChildren(...rows);
}

function moduleLink(name) {
  if (!listings.has(name)) return name;
  return link(name, () => {
    showListing(name, Number(byId("stage").value));
    byId("ir").scrollIntoView({ block: "nearest" });
  });
}

// Children are made when a node is opened: the whole tree can be far larger than the design.
function treeNode(instance, name) {
  const module = modules.get(name);
  const size = module.external ? "external" : `${count(module.statements)} statements`;
  const label = [instance && `${instance}: `, moduleLink(name), element("span", "quiet", ` ${size}`)];
  if (module.instances.length === 0) return element("div", "leaf", ...label);
  const node = element("details", "", element("summary", "", ...label));
  const fill = () => module.instances.forEach(([child, of]) => node.append(treeNode(child, of)));
  node.addEventListener("toggle", fill, { once: true });
  node.open = instance === "";
  return node;
}

function showMemories() {
  const bits = (memory) => memory.depth * memory.width * memory.copies;
  for (const memory of [...data.memories].sort((a, b) => bits(b) - bits(a))) {
    const ports = [[memory.readers, "R"], [memory.writers, "W"], [memory.readwriters, "RW"]]
      .filter(([number]) => number > 0)
      .map((port) => port.join(""));
    byId("memories").append(
      element("tr", "",
        textCell(moduleLink(memory.module), `.${memory.name}`),
        cell(`${count(memory.depth)} × ${count(memory.width)}`),
        textCell(ports.join(" ")),
        cell(`${memory.readLatency} / ${memory.writeLatency}`),
        textCell(memory.readUnderWrite),
        cell(count(memory.copies)),
        cell(count(bits(memory)))));
  }
  const total = data.memories.reduce((sum, memory) => sum + bits(memory), 0);
  byId("memory-table").hidden = data.memories.length === 0;
  byId("memory-total").textContent =
    data.memories.length === 0 ? "None." : `${count(total)} bits in all`;
}

function showControls() {
  for (const name of listings.keys()) byId("module").append(new Option(name, name));
  if (data.modules.some((module) => !listings.has(module.name))) {
    byId("unlisted").textContent = "To list another module, compile with --report-module NAME.";
  }
  const refresh = () => showListing(byId("module").value, Number(byId("stage").value));
  for (const id of ["module", "stage", "removed"]) byId(id).addEventListener("change", refresh);
  byId("listing").addEventListener("scroll", drawLines);
}

document.title = `${data.name}: jzfirrtl report`;
byId("title").textContent = data.name;
showPasses();
showControls();
showMemories();
byId("tree").append(treeNode("", data.name));
const firstModule = byId("module").value;
showListing(firstModule, listings.get(firstModule)?.at(-1).stage ?? 0);

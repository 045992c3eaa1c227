"use strict";
// Coordinates are BigInts. Only their offsets from the centre of the view become floats.
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const view = byId("view");
const tip = byId("tip");

const MOST_ELEMENTS = 3000; // more vertices than this are drawn as one path
const MOST_LABELS = 300;
const MOST_MARKS = 2000;
const MOST_PAIRS = 2e6;
const FAR = 1e9; // in pixels: beyond this, a segment is cut with BigInts

const big = (hex) => (hex[0] === "-" ? -BigInt("0x" + hex.slice(1)) : BigInt("0x" + hex));
const X = data.page.filter((_, i) => i % 2 === 0).map(big);
const Y = data.page.filter((_, i) => i % 2 === 1).map(big);
const everything = X.map((_, i) => i);
const pointCount = data.edges.reduce((sum, edge) => sum + edge.length - 3, data.names.length);
const hiddenGraphs = new Set();
const duals = new Set(data.duals);
const faded = new Set(data.faded);
const signed = new Set(data.signs.map(([i]) => i));
const px = new Float64Array(X.length);
const py = new Float64Array(X.length);

// A pixel is 2^level units long.
const camera = { x: 0n, y: 0n, level: 0, home: 0, isFitted: true };
let width = 0;
let height = 0;
let chosen = -1;
let shownSegments = [];

const abs = (n) => (n < 0n ? -n : n);
const larger = (a, b) => (a > b ? a : b);
const smaller = (a, b) => (a < b ? a : b);

function log2(n) {
  const shift = Math.max(0, n.toString(16).length * 4 - 52);
  return Math.log2(Number(n >> BigInt(shift))) + shift;
}

function units(pixels) {
  const whole = Math.floor(camera.level);
  return BigInt(Math.round(pixels * 2 ** (camera.level - whole + 16))) << BigInt(whole - 16);
}

function pixelScale() {
  const shift = Math.max(0, Math.floor(camera.level) - 16);
  const [bigShift, factor] = [BigInt(shift), 2 ** (shift - camera.level)];
  return (offset) => Number(offset >> bigShift) * factor;
}

function frame(indices) {
  if (!indices.length) return;
  const [left, right, bottom, top] = [X, Y].flatMap((axis) =>
    [smaller, larger].map((pick) => indices.map((i) => axis[i]).reduce(pick)));
  camera.x = (left + right) / 2n;
  camera.y = (bottom + top) / 2n;
  const level = Math.max(
    log2(right - left) - Math.log2(Math.max(width - 110, 40)),
    log2(top - bottom) - Math.log2(Math.max(height - 110, 40)));
  camera.level = Number.isFinite(level) ? Math.max(level, 0) : camera.home || data.bits;
}

function fit() {
  frame(everything);
  camera.home = camera.level;
  camera.isFitted = true;
  draw();
}

function zoom(steps, x = width / 2, y = height / 2) {
  camera.x += units(x - width / 2);
  camera.y -= units(y - height / 2);
  camera.level = Math.min(Math.max(camera.level - steps, 0), camera.home + 3);
  pan(x - width / 2, y - height / 2);
}

function pan(dx, dy) {
  camera.x -= units(dx);
  camera.y += units(dy);
  camera.isFitted = false;
  tip.hidden = true;
  drawSoon();
}

// Goes close enough to a violation that the nearest other point stands clear of it.
function jump(index) {
  const { rings, lines } = data.violations[index];
  chosen = index;
  for (const button of document.querySelectorAll("[data-violation]")) {
    if (Number(button.dataset.violation) === index) button.setAttribute("aria-current", "true");
    else button.removeAttribute("aria-current");
  }
  const targets = rings.length ? rings : lines.flat();
  frame(targets.length ? targets : everything);
  if (rings.length && rings.every((i) => X[i] === X[rings[0]] && Y[i] === Y[rings[0]])) {
    const gaps = everything.map((i) => larger(abs(X[i] - camera.x), abs(Y[i] - camera.y))).filter((gap) => gap > 4n);
    const level = gaps.length ? log2(gaps.reduce(smaller)) - Math.log2(90) : camera.home;
    camera.level = Math.max(0, Math.min(level, camera.home - 1));
  }
  camera.isFitted = false;
  tip.hidden = true;
  draw();
}

const isInside = (i) => px[i] > -20 && px[i] < width + 20 && py[i] > -20 && py[i] < height + 20;

// The part of the segment between points a and b that is in view, as [x1, y1, x2, y2], or null.
function clip(a, b, toPixels) {
  let [x1, y1, x2, y2] = [px[a], py[a], px[b], py[b]];
  if (isInside(a) && isInside(b)) return [x1, y1, x2, y2];
  if (Math.max(x1, x2) < 0 || Math.min(x1, x2) > width || Math.max(y1, y2) < 0 || Math.min(y1, y2) > height) return null;
  if (Math.max(Math.abs(x1), Math.abs(y1), Math.abs(x2), Math.abs(y2)) > FAR) {
    const near = shorten([X[a] - camera.x, Y[a] - camera.y], [X[b] - camera.x, Y[b] - camera.y]);
    [x1, y1, x2, y2] = near.flatMap(([x, y]) => [width / 2 + toPixels(x), height / 2 - toPixels(y)]);
  }
  let [from, to] = [0, 1];
  for (const [start, step, size] of [[x1, x2 - x1, width], [y1, y2 - y1, height]]) {
    const [low, high] = [(-20 - start) / step, (size + 20 - start) / step];
    from = Math.max(from, Math.min(low, high));
    to = Math.min(to, Math.max(low, high));
  }
  return from < to ? [x1 + from * (x2 - x1), y1 + from * (y2 - y1), x1 + to * (x2 - x1), y1 + to * (y2 - y1)] : null;
}

// Cuts a segment, along the axis on which it is longer, to a few screens around the origin.
function shorten(p, q) {
  const reach = units(width + height);
  const k = abs(q[0] - p[0]) >= abs(q[1] - p[1]) ? 0 : 1;
  return [p, q].map((end) => {
    const cut = larger(-reach, smaller(reach, end[k]));
    if (cut === end[k] || p[k] === q[k]) return end;
    const other = p[1 - k] + ((q[1 - k] - p[1 - k]) * (cut - p[k])) / (q[k] - p[k]);
    return k ? [other, cut] : [cut, other];
  });
}

function add(tag, attributes, text) {
  const element = document.createElementNS(view.namespaceURI, tag);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  if (text !== undefined) element.textContent = text;
  view.append(element);
}

const xy = (x, y) => `${Math.round(x * 100) / 100} ${Math.round(y * 100) / 100}`;
const pathOf = (lines) => lines.map((line) => `M${xy(line[0], line[1])}L${xy(line[2], line[3])}`).join("");

function visibleSegments(toPixels) {
  const segments = [];
  let number = 0;
  for (const [index, edge] of data.edges.entries()) {
    for (let k = 2; k < edge.length; k++, number++) {
      const line = hiddenGraphs.has(edge[0]) ? null : clip(edge[k - 1], edge[k], toPixels);
      if (line) segments.push({ line, edge, direction: data.directions[number], lane: data.lanes[index], isFaded: faded.has(index) });
    }
  }
  return segments;
}

// The marks of the right angles in view, or null if there are too many to show.
function angleMarks(segments) {
  const classes = new Map();
  for (const { line, direction } of segments) {
    if (direction < 0) continue;
    if (!classes.has(direction)) classes.set(direction, []);
    classes.get(direction).push(line);
  }
  const marks = [];
  let pairs = 0;
  for (const [direction, lines] of classes) {
    const others = direction % 2 ? [] : classes.get(direction + 1) ?? [];
    if ((pairs += lines.length * others.length) > MOST_PAIRS) return null;
    for (const a of lines) {
      for (const b of others) {
        const [s, t] = [along(a, b[0], b[1]), along(b, a[0], a[1])];
        if (Math.min(s, 1 - s, t, 1 - t) > 1e-6 && marks.push([a, s, b, t]) > MOST_MARKS) return null;
      }
    }
  }
  const side = Math.max(2.5, Math.min(7, Math.sqrt((width * height) / marks.length) / 6));
  return marks.map((mark) => corner(...mark, side));
}

function along([x1, y1, x2, y2], x, y) {
  return ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2);
}

function corner(a, s, b, t, most) {
  const arm = (line, at) => [line[2] - line[0], line[3] - line[1]].map((d) => d * (at < 0.5 ? 1 - at : -at));
  const arms = [arm(a, s), arm(b, t)];
  const side = Math.min(most, ...arms.map((v) => 0.42 * Math.hypot(...v)));
  const [[ux, uy], [vx, vy]] = arms.map((v) => v.map((d) => (d * side) / Math.hypot(...v)));
  const [x, y] = [a[0] + s * (a[2] - a[0]), a[1] + s * (a[3] - a[1])];
  return `M${xy(x + ux, y + uy)}l${xy(vx, vy)}l${xy(-ux, -uy)}`;
}

function drawEdges(segments) {
  const length = segments.reduce((sum, { line }) => sum + Math.hypot(line[2] - line[0], line[3] - line[1]), 0);
  const stroke = Math.max(0.05, Math.min(1.6, (width * height) / 6 / length));
  const pale = pathOf(segments.filter(({ isFaded }) => isFaded).map(({ line }) => line));
  add("path", { class: "faded", d: pale, stroke: data.styles.faded.colour, "stroke-width": 0.7 * stroke });
  data.graphs.forEach((graph, index) => {
    const own = segments.filter(({ edge, isFaded }) => edge[0] === index && !isFaded);
    const d = pathOf(own.filter(({ lane }) => lane === undefined).map(({ line }) => line));
    const dash = stroke > 0.5 ? graph.dash : "";
    add("path", { class: "edges", d, stroke: graph.colour, "stroke-width": stroke, "stroke-dasharray": dash });
    const stripe = data.lane * stroke;
    const stripes = own.filter(({ lane }) => lane !== undefined).map(({ line, lane }) => beside(line, lane * stripe));
    add("path", { class: "shared", d: pathOf(stripes), stroke: graph.colour, "stroke-width": stripe, "stroke-linecap": "round" });
  });
}

// The line moved to its left.
function beside([x1, y1, x2, y2], distance) {
  const share = distance / (Math.hypot(x2 - x1, y2 - y1) || 1);
  const [dx, dy] = [(y2 - y1) * share, (x1 - x2) * share];
  return [x1 + dx, y1 + dy, x2 + dx, y2 + dy];
}

const vertexRadius = (count) => Math.max(0.8, Math.min(4, Math.sqrt((width * height) / count) / 10));

function drawSigns(r) {
  const signs = data.signs.filter(([i]) => isInside(i));
  const d = signs.flatMap(([i, shape]) => shape.map((line) => "M" + line.map(([x, y]) => xy(px[i] + r * x, py[i] - r * y)).join("L")));
  add("path", { class: "conditions", d: d.join(""), stroke: data.styles.condition.colour, "stroke-width": r / 3 });
  for (const [i, text] of data.headings) add("text", { class: "heading", x: px[i], y: py[i] - 32 }, text);
}

function drawVertices(shown) {
  const r = vertexRadius(shown.length);
  drawSigns(r);
  if (shown.length > MOST_ELEMENTS) {
    const d = [...new Set(shown.map((i) => `M${Math.round(px[i])} ${Math.round(py[i])}h0`))].join("");
    add("path", { d, stroke: data.styles.ink.colour, "stroke-width": 2 * r, "stroke-linecap": "square" });
    return;
  }
  for (const i of shown) {
    if (!duals.has(i)) add("circle", { class: "vertex", cx: px[i], cy: py[i], r, fill: data.styles.ink.colour });
    else {
      const box = { x: px[i] - r, y: py[i] - r, width: 2 * r, height: 2 * r };
      add("rect", { class: "vertex", ...box, fill: "#fff", stroke: data.graphs[1].colour, "stroke-width": r * 0.4 });
    }
  }
  if (!byId("names").checked || (shown.length > MOST_LABELS && !data.labels)) return;
  const taken = [];
  for (const i of shown) {
    const letters = [...data.names[i]];
    const text = letters.length > 24 ? letters.slice(0, 23).join("") + "…" : data.names[i];
    const size = 7 * text.length + 2;
    const gap = signed.has(i) ? 3 * r : 5;
    const places = [[gap, -1 - gap], [-gap - size, -1 - gap], [gap, 10 + gap], [-gap - size, 10 + gap]].map(([dx, dy]) => [px[i] + dx, py[i] + dy]);
    const free = places.filter(([x, y]) => !taken.some(([u, v, w]) => Math.abs(y - v) < 12 && x < u + w && u < x + size));
    if (!free.length) continue;
    const [x, y] = free.find(([left]) => left > 0 && left + size < width) ?? free[0];
    taken.push([x, y, size]);
    add("text", { x, y }, text);
  }
}

function drawHighlights(toPixels) {
  const flags = chosen < 0 ? data.violations : [data.violations[chosen]];
  for (const [role, polylines] of Object.entries({ ...data.bands, highlight: flags.flatMap((flag) => flag.lines) })) {
    const lines = polylines.flatMap((line) => line.slice(1).map((b, k) => clip(line[k], b, toPixels)));
    const { colour, width: thickness, dash } = data.styles[role];
    const look = { stroke: colour, "stroke-width": 2 * thickness, "stroke-dasharray": dash.join(" "), "stroke-linecap": "round" };
    add("path", { class: role, d: pathOf(lines.filter(Boolean)), ...look });
  }
}

function drawRings() {
  data.violations.forEach(({ rings, note }, index) => {
    const [r, stroke] = index === chosen ? [14, 3] : [9, 1.5];
    for (const i of rings.filter(isInside)) {
      const name = index === chosen ? "violation chosen" : "violation";
      add("circle", { class: name, cx: px[i], cy: py[i], r, stroke: data.styles.violation.colour, "stroke-width": stroke });
      if (note && i === rings[0]) add("text", { class: "note", x: px[i] + r + 3, y: py[i] + 12 }, note);
    }
  });
}

function draw() {
  const toPixels = pixelScale();
  for (const i of everything) {
    px[i] = width / 2 + toPixels(X[i] - camera.x);
    py[i] = height / 2 - toPixels(Y[i] - camera.y);
  }
  const vertices = everything.slice(0, data.names.length);
  shownSegments = visibleSegments(toPixels);
  view.replaceChildren();
  const rows = new Set(data.levels ? vertices.map((i) => Math.round(py[i])).filter((y) => y > 0 && y < height) : []);
  if (rows.size && rows.size < height / 4) {
    add("path", { class: "levels", d: [...rows].map((y) => `M0 ${y}H${width}`).join(""), stroke: data.styles.level.colour, "stroke-width": 0.6 });
  }
  drawHighlights(toPixels);
  const marks = byId("angles").checked ? angleMarks(shownSegments) : [];
  add("path", { class: "angles", d: (marks ?? []).join(""), stroke: data.styles.angle.colour });
  drawEdges(shownSegments);
  drawVertices(vertices.filter(isInside));
  drawRings();
  const digits = (camera.home - camera.level) * Math.log10(2);
  const factor = digits < 4 ? Number((10 ** digits).toPrecision(3)) : `10^${Math.round(digits)}`;
  byId("status").textContent = `zoom ${factor}` + (marks ? "" : " · zoom in to see the right angles marked");
}

let isDrawPending = false;
function drawSoon() {
  if (isDrawPending) return;
  isDrawPending = true;
  requestAnimationFrame(() => {
    isDrawPending = false;
    draw();
  });
}

const edgeName = (edge) => `${data.names[edge[1]]} – ${data.names[edge.at(-1)]}`;

// The lines of text about the vertex, bend or edge at a place on the screen.
function describe(x, y) {
  let [best, least] = [-1, 10];
  for (let i = 0; i < pointCount; i++) {
    const distance = Math.hypot(px[i] - x, py[i] - y);
    if (distance < least) [best, least] = [i, distance];
  }
  if (best >= 0) {
    const name = data.names[best] ?? `bend of ${edgeName(data.edges.find((edge) => edge.includes(best, 2)))}`;
    return data.exact ? [name, `x = ${data.exact[2 * best]}`, `y = ${data.exact[2 * best + 1]}`] : [name];
  }
  const near = shownSegments.find(({ line }) => {
    const t = Math.max(0, Math.min(1, along(line, x, y)));
    return Math.hypot(line[0] + t * (line[2] - line[0]) - x, line[1] + t * (line[3] - line[1]) - y) < 4;
  });
  return near ? [`edge ${edgeName(near.edge)} of ${data.graphs[near.edge[0]].name}`] : null;
}

function placeOf(event) {
  const box = view.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

function hover(x, y) {
  const lines = describe(x, y);
  tip.hidden = !lines;
  if (!lines) return;
  tip.textContent = lines.map((line) => (line.length > 400 ? `${line.slice(0, 400)}… (click for all)` : line)).join("\n");
  tip.style.left = tip.style.top = "0";
  tip.style.left = `${Math.max(0, Math.min(x + 14, width - tip.offsetWidth))}px`;
  tip.style.top = `${y + 14 + tip.offsetHeight < height ? y + 14 : Math.max(0, y - 14 - tip.offsetHeight)}px`;
}

let drag = null;
view.addEventListener("pointerdown", (event) => {
  if (!event.isPrimary) return;
  drag = { last: placeOf(event), travelled: 0 };
  view.setPointerCapture(event.pointerId);
});
view.addEventListener("pointermove", (event) => {
  const [x, y] = placeOf(event);
  if (!drag) return hover(x, y);
  if (!event.isPrimary) return;
  const [dx, dy] = [x - drag.last[0], y - drag.last[1]];
  drag = { last: [x, y], travelled: drag.travelled + Math.hypot(dx, dy) };
  pan(dx, dy);
});
view.addEventListener("pointerup", (event) => {
  const lines = drag && drag.travelled < 4 && describe(...placeOf(event));
  drag = null;
  if (!lines) return;
  byId("picked").textContent = lines.join("\n");
  byId("picked").className = "";
});
view.addEventListener("pointercancel", () => (drag = null));
view.addEventListener("pointerleave", () => (tip.hidden = true));
view.addEventListener("dblclick", (event) => zoom(2, ...placeOf(event)));
view.addEventListener("wheel", (event) => {
  event.preventDefault();
  const speed = (event.deltaMode ? 0.1 : 0.004) * (event.shiftKey ? 10 : 1);
  zoom(-(event.deltaY || event.deltaX) * speed, ...placeOf(event));
}, { passive: false });

function reset() {
  chosen = -1;
  document.querySelector("[aria-current]")?.removeAttribute("aria-current");
  fit();
}

const keys = {
  "+": () => zoom(1), "=": () => zoom(1), "-": () => zoom(-1), 0: reset,
  ArrowLeft: () => pan(60, 0), ArrowRight: () => pan(-60, 0), ArrowUp: () => pan(0, 60), ArrowDown: () => pan(0, -60),
};
document.addEventListener("keydown", (event) => {
  if (!event.ctrlKey && !event.metaKey && !event.altKey) keys[event.key]?.();
});
byId("zoom-in").onclick = keys["+"];
byId("zoom-out").onclick = keys["-"];
byId("fit").onclick = reset;
byId("names").checked = data.labels !== false;
byId("switches").addEventListener("change", ({ target }) => {
  if (target.dataset.graph) hiddenGraphs[target.checked ? "delete" : "add"](Number(target.dataset.graph));
  draw();
});
for (const button of document.querySelectorAll("[data-violation]")) {
  button.onclick = () => jump(Number(button.dataset.violation));
}

function resize() {
  ({ width, height } = view.getBoundingClientRect());
  if (camera.isFitted) fit();
  else draw();
}
window.addEventListener("resize", resize);
resize();

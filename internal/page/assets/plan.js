/* global html, svg, trace, roundStep, clip, worstByNode */
/* exported Plan */

const systemColours = ["#1565c0", "#8d4e2a", "#2e7d32", "#6a3fb5", "#00838f", "#ad1457", "#827717", "#455a64"];
const pipeClasses = [{ upTo: 0.2, width: 1.5 }, { upTo: 0.4, width: 2.7 }, { upTo: 0.8, width: 4.2 }, { upTo: Infinity, width: 6 }];

/** @type {(x: number, y: number, r: number) => string} */
const ring = (x, y, r) => `M${(x - r).toFixed(1)} ${y.toFixed(1)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** The plan. It is drawn anew in screen units for each view, as a few paths, so that a city costs little more than a street. */
class Plan {
  /**
   * @param {Element} root
   * @param {Data} data
   * @param {(node: number) => void} choose
   */
  constructor(root, data, choose) {
    this.data = data;
    this.canvas = /** @type {SVGSVGElement} */ (root.querySelector("svg"));
    this.worst = worstByNode(data.findings);
    this.systems = [...new Set(data.nodes.filter((n) => n.kind === "pipe").map((n) => n.system ?? ""))];
    this.colours = new Map(this.systems.map((name, i) => [name, systemColours[i % systemColours.length]]));
    this.view = { x: 0, y: 0, scale: 1, width: 1, height: 1 };
    this.chosen = -1;
    this.isPending = false;
    this.drawLegend(/** @type {Element} */ (root.querySelector(".legend")));
    this.listen(root, choose);
    this.fit(data.nodes);
  }

  /** @type {(x: number, y: number) => number[]} */
  toScreen(x, y) {
    const v = this.view;
    return [v.width / 2 + (x - v.x) * v.scale, v.height / 2 - (y - v.y) * v.scale];
  }

  /** @type {(line?: number[]) => number[][]} */
  pointsOf(line = []) {
    return Array.from({ length: line.length / 2 }, (_, i) => this.toScreen(line[2 * i], line[2 * i + 1]));
  }

  /** @type {(parts: Part[], leastSpan?: number) => void} */
  fit(parts, leastSpan = 2) {
    const low = [Infinity, Infinity], high = [-Infinity, -Infinity];
    for (const part of parts) {
      part.line?.forEach((value, i) => {
        low[i % 2] = Math.min(low[i % 2], value - (part.width ?? 0) / 2);
        high[i % 2] = Math.max(high[i % 2], value + (part.width ?? 0) / 2);
      });
    }
    const width = this.canvas.clientWidth || 1000, height = this.canvas.clientHeight || 500;
    const [spanX, spanY] = [0, 1].map((axis) => Math.max(leastSpan, high[axis] - low[axis]));
    this.view = { x: (low[0] + high[0]) / 2 || 0, y: (low[1] + high[1]) / 2 || 0, scale: 0.84 * Math.min(width / spanX, height / spanY), width, height };
    this.draw();
  }

  /** @type {(node: number, goTo: boolean) => void} */
  select(node, goTo) {
    this.chosen = node;
    const part = this.data.nodes[node];
    if (goTo && part?.line)
      this.fit([part], Math.min(this.view.height / this.view.scale, 60));
    else
      this.draw();
  }

  /** @type {(factor: number, x?: number, y?: number) => void} */
  zoom(factor, x = 0, y = 0) {
    const v = this.view, scale = Math.min(5000, Math.max(1e-5, v.scale * factor));
    Object.assign(v, { x: v.x + x / v.scale - x / scale, y: v.y - y / v.scale + y / scale, scale });
    this.drawSoon();
  }

  /** @type {(dx: number, dy: number) => void} */
  pan(dx, dy) {
    this.view.x -= dx / this.view.scale;
    this.view.y += dy / this.view.scale;
    this.drawSoon();
  }

  /** @type {(root: Element, choose: (node: number) => void) => void} */
  listen(root, choose) {
    const canvas = this.canvas;
    /** @type {(event: MouseEvent) => number[]} */
    const at = (event) => [event.clientX - canvas.getBoundingClientRect().x, event.clientY - canvas.getBoundingClientRect().y];
    for (const button of root.querySelectorAll("button"))
      button.onclick = () => (Number(button.dataset.zoom) ? this.zoom(Number(button.dataset.zoom)) : this.fit(this.data.nodes));
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.25 : 0.8, at(event)[0] - this.view.width / 2, at(event)[1] - this.view.height / 2);
    }, { passive: false });
    let last = [0, 0], travelled = 0;
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      [last, travelled] = [at(event), 0];
    };
    canvas.onpointermove = (event) => {
      if (canvas.hasPointerCapture(event.pointerId)) {
        const [x, y] = at(event);
        travelled += Math.hypot(x - last[0], y - last[1]);
        this.pan(x - last[0], y - last[1]);
        last = [x, y];
      }
    };
    canvas.onpointerup = (event) => travelled < 4 && choose(this.nearest(at(event)));
    canvas.onkeydown = (event) => {
      const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
      if (step) {
        event.preventDefault();
        this.pan(step[0], step[1]);
      }
    };
    addEventListener("resize", () => {
      this.view.width = canvas.clientWidth;
      this.drawSoon();
    });
  }

  /** @type {(at: number[]) => number} */
  nearest([x, y]) {
    let best = -1, least = 12;
    this.data.nodes.forEach((part, node) => {
      this.pointsOf(part.line).forEach(([ax, ay], i, points) => {
        const [dx, dy] = [points[Math.max(0, i - 1)][0] - ax, points[Math.max(0, i - 1)][1] - ay];
        const share = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
        const distance = Math.hypot(ax + share * dx - x, ay + share * dy - y) - (part.kind === "pipe" ? 0 : 5);
        if (distance < least)
          [best, least] = [node, distance];
      });
    });
    return best;
  }

  drawSoon() {
    if (!this.isPending)
      requestAnimationFrame(() => this.draw());
    this.isPending = true;
  }

  /** @type {(points: number[][]) => boolean} */
  isVisible(points) {
    return [this.view.width, this.view.height].every((most, axis) => points.some((p) => p[axis] > -20) && points.some((p) => p[axis] < most + 20));
  }

  draw() {
    this.isPending = false;
    const visible = this.data.nodes.map((part, node) => ({ part, node, points: this.pointsOf(part.line) })).filter(({ points }) => this.isVisible(points));
    const crowding = Math.min(1, 16 / Math.sqrt(visible.length)), mark = Math.max(0.25, crowding ** 2), isCrowded = visible.length > 400;
    /** @type {Map<string, string[]>} path data, by attributes as JSON, in the order of painting */
    const paths = new Map(), taken = new Set();
    /** @type {(attributes: Attributes, d: string) => void} */
    const paint = (attributes, d) => {
      const key = JSON.stringify(attributes);
      paths.get(key)?.push(d) ?? paths.set(key, [d]);
    };
    /** @type {(kind: string, point: number[], cell: number) => boolean} marks that would hide one another are drawn once */
    const isFree = (kind, [x, y], cell) => taken.size < taken.add(`${kind}${Math.round(x / cell)} ${Math.round(y / cell)}`).size;
    const labels = new Labels(this.view, isCrowded);
    const chosen = this.pointsOf(this.data.nodes[this.chosen]?.line);
    if (chosen.length)
      paint({ class: "highlight" }, chosen.length > 1 ? trace(chosen) : ring(chosen[0][0], chosen[0][1], 11));
    for (const { part, points } of visible.filter(({ points }) => points.length > 1)) {
      const { width } = pipeClasses.find(({ upTo }) => (part.width ?? 0) <= upTo) ?? pipeClasses[0];
      paint({ stroke: this.colours.get(part.system ?? "") ?? "", "stroke-width": width * Math.max(0.5, crowding), "stroke-linecap": "round" }, trace(points));
    }
    for (const { part, points: [point], points } of visible) {
      if (points.length === 1 && isFree(part.kind, point, isCrowded ? 9 : 3)) {
        const radius = part.kind === "chamber" ? Math.max(5.5 * mark, Math.min(60, (part.width ?? 0) * this.view.scale / 2)) : 3.5 * mark;
        paint({ class: part.kind === "chamber" ? "chamber" : "fitting" }, ring(point[0], point[1], radius));
        if (part.kind === "chamber" || part.kind === "valve")
          labels.beside(point, radius + 4, clip(part.name, 22));
      }
    }
    for (const { part, points } of visible.filter(({ points }) => points.length > 1)) {
      const { x, y, dx, dy, length } = middleOf(points);
      if (part.isOneWay && length > 30)
        paint({ class: part.isInferred ? "arrow inferred" : "arrow" }, `${trace([[x + 6 * dx, y + 6 * dy], [x - 5 * dx - 4 * dy, y - 5 * dy + 4 * dx], [x - 5 * dx + 4 * dy, y - 5 * dy - 4 * dx]])}Z`);
      labels.along([x, y], [dx, dy], length, `${clip(part.name, 22)} ${part.size ? `${part.size.includes("×") ? "" : "Ø"}${part.size}` : ""}`);
    }
    for (const link of isCrowded ? [] : this.data.links) {
      const points = this.pointsOf(link);
      if (this.isVisible(points))
        paint({ class: "link" }, trace(points) + ring(points[0][0], points[0][1], 3));
    }
    for (const severity of ["error", "warning"]) {
      for (const { points } of visible.filter(({ node }) => this.worst.get(node) === severity)) {
        const { x, y } = middleOf(points);
        if (isFree("finding", [x, y], isCrowded ? 22 : 4))
          paint({ class: severity }, ring(x, y, isCrowded ? 3.5 : 10));
      }
    }
    this.canvas.setAttribute("viewBox", `0 0 ${this.view.width} ${this.view.height}`);
    this.canvas.replaceChildren(...[...paths].map(([key, parts]) => svg("path", { ...JSON.parse(key), d: parts.join("") })), ...labels.texts, ...this.furniture());
  }

  /** @returns {SVGElement[]} the scale bar and the north arrow */
  furniture() {
    const metres = roundStep(80 / this.view.scale), length = metres * this.view.scale, y = this.view.height - 16;
    return [
      svg("path", { class: "ink scale", "stroke-width": 2, d: `M16 ${y - 5}v5h${length / 2}v-3v3h${length / 2}v-5` }),
      svg("text", { class: "halo", x: 22 + length, y }, metres >= 1000 ? `${metres / 1000} km` : `${Number(metres.toPrecision(3))} m`),
      svg("path", { class: "arrow", d: "M24 26l6 20l-6 -5l-6 5Z" }),
      svg("text", { class: "name halo", x: 24, y: 20, "text-anchor": "middle" }, this.data.isMapped ? "N" : "+Y"),
    ];
  }

  /** @param {Element} legend */
  drawLegend(legend) {
    /** @type {(label: string, d: string, attributes: Attributes) => void} */
    const key = (label, d, attributes) => legend.append(html("span", {}, svg("svg", {}, svg("path", { d, ...attributes })), label));
    const { nodes, links } = this.data, pipes = nodes.filter((n) => n.kind === "pipe"), dash = "M1 8h24", most = systemColours.length;
    for (const name of this.systems.slice(0, most))
      key(clip(name, 40) || "No system", dash, { stroke: this.colours.get(name) ?? "", "stroke-width": 3 });
    if (this.systems.length > most)
      legend.append(html("span", {}, `and ${this.systems.length - most} more systems, in these colours again`));
    pipeClasses.forEach(({ upTo, width }, i) => {
      const above = pipeClasses[i - 1]?.upTo ?? -1;
      if (pipes.some((n) => (n.width ?? 0) > above && (n.width ?? 0) <= upTo))
        key(upTo < Infinity ? `up to ${upTo * 1000} mm` : `over ${above * 1000} mm`, dash, { stroke: "#66717e", "stroke-width": width });
    });
    const severities = new Set(this.worst.values()), arrow = "M19 8L8 4v8Z";
    for (const [isShown, label, d, name] of /** @type {[boolean, string, string, string][]} */ ([
      [nodes.some((n) => n.kind === "chamber"), "Chamber", ring(13, 8, 5.5), "chamber"],
      [nodes.some((n) => n.kind !== "chamber" && n.kind !== "pipe"), "Fitting, valve or equipment", ring(13, 8, 3.5), "fitting"],
      [pipes.some((n) => n.isOneWay && !n.isInferred), "Flow", arrow, "arrow"], [pipes.some((n) => n.isInferred), "Inferred flow", arrow, "arrow inferred"],
      [links.length > 0, "Inferred link", `M10 8h14${ring(7, 8, 3)}`, "link"],
      [severities.has("error"), "Error", ring(13, 8, 6.5), "error"], [severities.has("warning"), "Warning", ring(13, 8, 6.5), "warning"],
    ])) {
      if (isShown)
        key(label, d, { class: name });
    }
  }
}

/**
 * @param {number[][]} points
 * @returns {{ x: number, y: number, dx: number, dy: number, length: number }} the middle, direction and length of a line's longest piece
 */
function middleOf(points) {
  let best = { x: points[0][0], y: points[0][1], dx: 1, dy: 0, length: 0 };
  points.slice(1).forEach(([x, y], i) => {
    const [ax, ay] = points[i], length = Math.hypot(x - ax, y - ay);
    if (length > best.length)
      best = { x: (x + ax) / 2, y: (y + ay) / 2, dx: (x - ax) / length, dy: (y - ay) / length, length };
  });
  return best;
}

/** Labels that keep clear of one another; one that has no room is left out. */
class Labels {
  /**
   * @param {{ width: number, height: number }} view
   * @param {boolean} isCrowded
   */
  constructor(view, isCrowded) {
    this.view = view;
    /** @type {SVGElement[]} */
    this.texts = [];
    /** @type {Set<number>} */
    this.cells = new Set();
    this.refused = isCrowded ? Infinity : 0;
  }

  /** @type {(x: number, y: number, dx: number, dy: number, text: string) => boolean} claims the room for a text that is centred on a point */
  claim(x, y, dx, dy, text) {
    const half = 3.2 * text.length + 4, cells = [];
    for (let along = -half; along <= half; along += 6) {
      for (const aside of [-7, 0, 7])
        cells.push(Math.floor((x + along * dx - aside * dy) / 10) * 1000 + Math.floor((y + along * dy + aside * dx) / 10));
    }
    const isFree = x - half * Math.abs(dx) > 0 && x + half * Math.abs(dx) < this.view.width && !cells.some((cell) => this.cells.has(cell));
    if (isFree)
      cells.forEach((cell) => this.cells.add(cell));
    else if (++this.refused > 150)
      this.texts = []; // too crowded for names to mean anything
    return isFree && this.refused <= 150;
  }

  /** @type {(point: number[], gap: number, text: string) => void} */
  beside([x, y], gap, text) {
    if (this.refused <= 150 && this.claim(x + gap + 3.2 * text.length, y - gap - 2, 1, 0, text))
      this.texts.push(svg("text", { class: "name halo", x: x + gap * 0.7, y: y - gap * 0.7 - 2 }, text));
  }

  /** @type {(point: number[], direction: number[], room: number, text: string) => void} */
  along([x, y], direction, room, text) {
    const [dx, dy] = direction.map((value) => (direction[0] < 0 ? -value : value));
    if (this.refused <= 150 && room > 6.4 * text.length + 16 && this.claim(x - 19 * dy, y + 19 * dx, dx, dy, text))
      this.texts.push(svg("text", { class: "halo", y: 23, "text-anchor": "middle", transform: `translate(${x} ${y}) rotate(${Math.atan2(dy, dx) * 180 / Math.PI})` }, text));
  }
}

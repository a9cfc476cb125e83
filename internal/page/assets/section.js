/* global html, svg, trace, roundStep, fixed, clip */
/* exported LongSection */

const sheet = { width: 1150, left: 120, right: 1110, top: 44, bottom: 250 };
const bands = /** @type {const} */ ([["Cover level (m)", 58], ["Invert level (m)", 58], ["Pipe, size (mm)", 32], ["Gradient", 32], ["Length (m)", 22], ["Chainage (m)", 52]]);

/** One run, drawn with its levels exaggerated, above bands of figures. */
class LongSection {
  /**
   * @param {Part[]} parts
   * @param {Station[]} stations
   */
  constructor(parts, stations) {
    this.parts = parts;
    this.stations = stations;
    const levels = stations.flatMap((s) => s.levels ?? parts[s.node].levels ?? []).filter((level) => level !== null);
    const lowest = Math.min(...levels), highest = Math.max(...levels);
    this.step = roundStep(Math.max(0.1, (highest - lowest) / 6));
    this.datum = (Math.ceil(lowest / this.step - 0.25) - 1) * this.step;
    this.ceiling = Math.max(Math.ceil(highest / this.step), Math.round(this.datum / this.step) + 4) * this.step;
    this.length = Math.max(1, stations[stations.length - 1].chainage[1]);
    this.perMetre = (sheet.right - sheet.left - 40) / this.length;
    this.perLevel = (sheet.bottom - sheet.top) / (this.ceiling - this.datum);
    /** @type {SVGElement[]} */
    this.marks = [];
    /** @type {number[]} how far right each band, and last the row of names, is written in */
    this.reached = [];
  }

  /** @type {(chainage: number) => number} */
  x(chainage) { return sheet.left + 30 + chainage * this.perMetre; }

  /** @type {(level: number) => number} */
  y(level) { return sheet.bottom - (level - this.datum) * this.perLevel; }

  /** @type {(band: number) => number} */
  bandTop(band) { return bands.slice(0, band).reduce((y, [, height]) => y + height, sheet.bottom); }

  /** @type {(name: string, points: number[][], isClosed?: boolean) => void} */
  line(name, points, isClosed) { this.marks.push(svg("path", { class: name, d: trace(points) + (isClosed ? "Z" : "") })); }

  /** @type {(x: number, y: number, text: string, attributes?: Attributes) => void} */
  text(x, y, text, attributes) { this.marks.push(svg("text", { x, y, "text-anchor": "middle", ...attributes }, text)); }

  /** @type {(band: number, x: number, text: string) => void} writes up a band, if there is room near x */
  upright(band, x, text) {
    const at = Math.max(x, (this.reached[band] ?? 0) + 11), y = this.bandTop(band) + bands[band][1] / 2;
    if (text && at - x < 9) {
      this.reached[band] = at;
      this.text(0, 4, text, { class: "halo", transform: `translate(${at} ${y}) rotate(-90)` });
    }
  }

  /** @type {(band: number, s: Station, lines: string[], attributes?: Attributes) => void} writes across a band, if it fits */
  across(band, { chainage: [from, to] }, lines, attributes) {
    lines.forEach((text, i) => {
      if (6.6 * text.length < (to - from) * this.perMetre + 4)
        this.text(this.x((from + to) / 2), this.bandTop(band) + 14 + 13 * i, text, attributes);
    });
  }

  frame() {
    for (let level = this.datum; level < this.ceiling + this.step / 2; level += this.step) {
      this.line("grid", [[sheet.left, this.y(level)], [sheet.right, this.y(level)]]);
      this.text(sheet.left - 6, this.y(level) + (level > this.datum ? 4 : -3), `${level > this.datum ? "" : "Datum "}${fixed(level + 1e-9, 2)}`, { "text-anchor": "end", class: "faint" });
    }
    for (let band = 0; band <= bands.length; band++)
      this.line("ink", [[0, this.bandTop(band)], [sheet.right, this.bandTop(band)]]);
    bands.forEach(([title, height], band) => this.text(4, this.bandTop(band) + height / 2 + 4, title, { "text-anchor": "start" }));
    this.line("ink", [[sheet.left, sheet.top], [sheet.left, this.bandTop(bands.length)]]);
  }

  /** @type {(s: Station) => number[][]} draws a pipe or a fitting, and returns its outline */
  pipe(s) {
    const [from, to] = s.chainage.map((chainage) => this.x(chainage));
    const [invertIn, crownIn, centreIn, invertOut, crownOut, centreOut] = s.levels ?? [];
    /** @type {(start: number | null, end: number | null) => number[][]} */
    const between = (start, end) => [[from, this.y(start ?? centreIn ?? 0)], [to, this.y(end ?? centreOut ?? 0)]];
    const outline = [...between(invertIn, invertOut), ...between(crownIn, crownOut).reverse()], isSized = invertIn !== null && invertOut !== null;
    this.line(this.parts[s.node].kind === "pipe" ? "bore" : "shaft", outline, true);
    this.line(isSized ? "invert" : "centre", between(invertIn, invertOut));
    if (isSized)
      this.line("crown", between(crownIn, crownOut));
    return outline;
  }

  /** @param {Station} s */
  pipeFigures(s) {
    const { name, size = "" } = this.parts[s.node], [from, to] = s.chainage.map((chainage) => this.x(chainage));
    const [invertIn, , centreIn, invertOut, , centreOut] = s.levels ?? [], plan = s.chainage[1] - s.chainage[0];
    const fall = (invertIn !== null && invertOut !== null ? invertIn - invertOut : (centreIn ?? 0) - (centreOut ?? 0)) * (s.isAgainst ? -1 : 1);
    if (to - from > 14) {
      this.upright(1, from + 8, fixed(invertIn));
      this.upright(1, to - 8, fixed(invertOut));
    }
    this.across(2, s, [clip(name, Math.max(4, Math.floor((to - from) / 6.8))), size && !size.includes("×") ? `Ø${size}` : size]);
    const ratio = Math.abs(plan / fall), lines = [`${s.isAgainst ? "← " : ""}${fixed(100 * fall / plan, 2)}%`, `1 in ${fixed(ratio, ratio < 20 ? 1 : 0)}`];
    this.across(3, s, Math.abs(fall) < 0.0005 ? ["level"] : lines, fall < -0.005 && this.parts[s.node].isOneWay ? { class: "adverse" } : {});
    this.across(4, s, [fixed(Math.hypot(plan, fall), 2)]);
  }

  /** @type {(s: Station, before?: Station, after?: Station) => number[][]} draws a chamber, and returns its outline */
  chamber(s, before, after) {
    const { name, width, levels: [invert, cover] = [] } = this.parts[s.node], x = this.x(s.chainage[0]);
    const near = [...before?.levels?.slice(3) ?? [], ...after?.levels?.slice(0, 3) ?? []].filter((level) => level !== null);
    // A basin reaches to the pipes that stop at its edge.
    const half = Math.min(14, Math.max(3, (width ?? 0) * this.perMetre / 2));
    const left = Math.min(x - half, this.x(before?.chainage[1] ?? Infinity)), right = Math.max(x + half, this.x(after?.chainage[0] ?? -Infinity));
    const bottom = this.y(invert ?? Math.min(this.ceiling, ...near)), top = cover === null ? this.y(Math.max(this.datum, ...near)) - 8 : this.y(cover);
    const outline = [[left, top], [left, bottom], [right, bottom], [right, top]];
    this.line("shaft", outline, cover !== null); // open above, if its cover is unknown
    const label = clip(name, 18), row = [0, 1].find((i) => (this.reached[bands.length + i] ?? -1e9) < x - 3.3 * label.length);
    if (row !== undefined) {
      this.reached[bands.length + row] = x + 3.3 * label.length + 6;
      this.line("leader", [[x, 32 - 14 * row], [x, top]]);
      this.text(Math.min(x, sheet.width - 3.3 * label.length), 28 - 14 * row, label, { class: "name halo" });
    }
    this.upright(0, x, fixed(cover));
    return outline;
  }

  /**
   * @param {Map<number, string>} worst
   * @param {number} chosen
   * @param {(node: number) => void} choose
   * @returns {HTMLElement}
   */
  figure(worst, chosen, choose) {
    const { stations, parts } = this, last = stations.length - 1;
    this.frame();
    stations.forEach((s, i) => {
      const breaks = !s.levels ? [s.chainage[0]] : [0, 1].filter((end) => (end ? i === last || parts[s.node].kind === "pipe" && stations[i + 1].levels : i === 0)).map((end) => s.chainage[end]);
      for (const chainage of breaks) {
        this.line("leader", [[this.x(chainage), this.y(s.levels?.[s.chainage[0] === chainage ? 0 : 3] ?? parts[s.node].levels?.[0] ?? this.datum)], [this.x(chainage), this.bandTop(bands.length)]]);
        this.upright(5, this.x(chainage), fixed(chainage, 2));
      }
    });
    this.line("ground", stations.flatMap((s) => {
      const cover = parts[s.node].levels?.[1] ?? null;
      return cover === null ? [] : [[this.x(s.chainage[0]), this.y(cover)]];
    }));
    const outlines = stations.map((s) => (s.levels ? this.pipe(s) : []));
    stations.forEach((s, i) => {
      if (!s.levels)
        outlines[i] = this.chamber(s, stations[i - 1], stations[i + 1]);
      else if (parts[s.node].kind === "pipe")
        this.pipeFigures(s);
    });
    stations.forEach(({ node }, i) => {
      const [x, y] = [0, 1].map((axis) => outlines[i].reduce((sum, point) => sum + point[axis] / 4, 0));
      if (worst.has(node))
        this.marks.push(svg("circle", { class: worst.get(node) ?? "", cx: x, cy: y, r: 8 }));
      const target = svg("path", { class: node === chosen ? "target highlight" : "target", d: `${trace(outlines[i])}Z` }, svg("title", {}, parts[node].name));
      target.addEventListener("click", () => choose(node));
      this.marks.push(target);
    });
    const exaggeration = Number((this.perLevel / this.perMetre).toPrecision(2));
    return html("figure", {},
      html("figcaption", {}, `${parts[stations[0].node].name} to ${parts[stations[last].node].name} `, html("small", {}, `vertical scale × ${exaggeration}; a dashed line joins the known covers`)),
      svg("svg", { viewBox: `0 0 ${sheet.width} ${this.bandTop(bands.length) + 2}`, role: "img" }, ...this.marks));
  }
}

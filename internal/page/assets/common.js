"use strict";
// These scripts are joined into one. Users' text only ever reaches the page as a text node.
/* exported html, svg, trace, roundStep, fixed, clip, paged, worstByNode */

/**
 * @typedef {object} Part an element of the network
 * @property {string} name
 * @property {"pipe" | "fitting" | "valve" | "chamber" | "equipment"} kind
 * @property {string} [system]
 * @property {number[]} [line] x, y, x, y… in metres: a pipe's path downstream, or one point
 * @property {number | null} [width] in metres
 * @property {string} [size] in millimetres
 * @property {boolean} [isOneWay]
 * @property {boolean} [isInferred] whether its direction is
 * @property {(number | null)[]} [levels] a chamber's invert and cover
 *
 * @typedef {object} Station a part in a long section
 * @property {number} node
 * @property {number[]} chainage where it starts and ends
 * @property {(number | null)[]} [levels] invert, crown and centre at its start, then at its end
 * @property {boolean} [isAgainst] whether it flows from right to left
 *
 * @typedef {{ severity: string, rule: string, element: string, message: string, help: string, line: number, node: number }} Finding
 * @typedef {{ nodes: Part[], links: number[][], sections: Station[][], findings: Finding[], isMapped: boolean }} Data
 * @typedef {Record<string, string | number>} Attributes
 */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 * @returns {E}
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes))
    element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @type {(tag: string, attributes: Attributes, ...children: (Node | string)[]) => HTMLElement} */
const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes: Attributes, ...children: (Node | string)[]) => SVGElement} */
const svg = (tag, attributes, ...children) => filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @type {(points: number[][]) => string} */
const trace = (points) => points.map(([x, y], i) => `${i ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");

/** @type {(x: number | null | undefined, decimals?: number) => string} */
const fixed = (x, decimals = 3) => x?.toFixed(decimals) ?? "";

/** @type {(text: string, most: number) => string} */
const clip = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/**
 * @param {number} least
 * @returns {number} the smallest of 1, 2 and 5 times a power of ten that is no less
 */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
}

/**
 * @param {Finding[]} findings
 * @returns {Map<number, string>} the worst severity of each part that has findings
 */
function worstByNode(findings) {
  const worst = new Map();
  for (const { node, severity } of findings) {
    if (node >= 0 && severity !== "known" && worst.get(node) !== "error")
      worst.set(node, severity);
  }
  return worst;
}

/**
 * Shows a long list a page at a time. Printing takes many more.
 * @param {Element} pager
 * @param {{ size: number, printed: number, noun: string }} options
 * @param {(first: number, end: number) => void} draw
 * @returns {(count: number, including?: number) => void} what shows the page that has an item
 */
function paged(pager, { size, printed, noun }, draw) {
  let total = 0, start = 0;
  /** @type {(first: number, most: number) => void} */
  const render = (first, most) => {
    const end = Math.min(total, first + most);
    draw(first, end);
    pager.replaceChildren(total === 0 ? `No ${noun}.` : end - first === total ? "" : `${first + 1} to ${end} of ${total} ${noun}`);
    for (const [label, to] of /** @type {[string, number][]} */ ([["Previous", first - size], ["Next", first + size]])) {
      if (to >= 0 && to < total) {
        const button = html("button", {}, label);
        button.onclick = () => render(start = to, size);
        pager.append(button);
      }
    }
  };
  addEventListener("beforeprint", () => render(total <= printed ? 0 : start, printed));
  addEventListener("afterprint", () => render(start, size));
  return (count, including = 0) => {
    total = count;
    render(start = including - including % size, size);
  };
}

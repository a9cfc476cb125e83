/* global html, paged */
/* exported listFindings */

/**
 * Fills the table of findings, and makes its filters and its headings work.
 * @param {Element} root
 * @param {Finding[]} findings
 * @param {(finding: Finding) => void} choose
 */
function listFindings(root, findings, choose) {
  const search = /** @type {HTMLInputElement} */ (root.querySelector("input"));
  const [severity, rule] = root.querySelectorAll("select"), body = /** @type {Element} */ (root.querySelector("tbody"));
  const order = new Intl.Collator("en", { numeric: true }), ranks = ["error", "warning", "known"];
  let shown = findings, key = /** @type {keyof Finding} */ ("severity"), sense = 1;

  /** @type {(finding: Finding) => HTMLElement} */
  const rowOf = (f) => {
    const row = html("tr", f.node >= 0 ? { tabindex: 0, title: "Show it on the plan" } : {},
      html("td", { class: f.severity }, f.severity), html("td", {}, f.rule), html("td", {}, f.element),
      html("td", {}, f.message, html("div", { class: "help" }, f.help)), html("td", {}, f.line ? String(f.line) : ""));
    row.onclick = () => {
      body.querySelector(".chosen")?.classList.remove("chosen");
      row.classList.add("chosen");
      choose(f);
    };
    row.onkeydown = (event) => void (event.key === "Enter" && row.click());
    return row;
  };
  const show = paged(/** @type {Element} */ (root.querySelector(".pager")), { size: 100, printed: 2000, noun: "findings" },
    (first, end) => body.replaceChildren(...shown.slice(first, end).map(rowOf)));

  const update = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    shown = findings.filter((f) => [f.severity, ""].includes(severity.value) && [f.rule, ""].includes(rule.value) &&
      words.every((word) => `${f.rule} ${f.element} ${f.message}`.toLowerCase().includes(word)));
    shown.sort((a, b) => sense * (key === "severity" ? ranks.indexOf(a.severity) - ranks.indexOf(b.severity) : order.compare(String(a[key]), String(b[key]))));
    show(shown.length);
  };
  for (const [select, name] of /** @type {const} */ ([[severity, "severity"], [rule, "rule"]])) {
    const counts = new Map();
    findings.forEach((f) => counts.set(f[name], (counts.get(f[name]) ?? 0) + 1));
    select.append(...[...counts].map(([value, count]) => html("option", { value }, `${value} (${count})`)));
    select.onchange = update;
  }
  search.oninput = update;
  for (const button of /** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll("th button"))) {
    button.onclick = () => {
      sense = key === button.dataset.key ? -sense : 1;
      key = /** @type {keyof Finding} */ (button.dataset.key);
      root.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
      button.parentElement?.setAttribute("aria-sort", sense > 0 ? "ascending" : "descending");
      update();
    };
  }
  for (const part of /** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll(".filters, table")))
    part.hidden = findings.length === 0;
  update();
}

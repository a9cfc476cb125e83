/* global html, paged, worstByNode, Plan, LongSection, listFindings */

/** @param {Element} article */
function showFile(article) {
  const find = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (article.querySelector(selector));
  /** @type {Data} */
  const data = JSON.parse(find("script").textContent ?? "");
  const worst = worstByNode(data.findings);
  let chosen = -1, first = -1;
  find(".plan").hidden = find(".sections").hidden = !data.nodes.some((part) => part.line);

  for (const kind of ["chamber", "pipe", "fitting", "valve"]) {
    const count = data.nodes.filter((part) => part.kind === kind).length;
    if (count)
      find(".counts").append(html("span", {}, html("b", {}, String(count)), ` ${kind}${count === 1 ? "" : "s"}`));
  }

  // The section of the chosen part comes first, so that it is seen with the plan.
  const showSections = paged(find(".sections .pager"), { size: 6, printed: 200, noun: "gravity runs" }, (start, end) => {
    const page = data.sections.slice(start, end).sort((a, b) => Number(b === data.sections[first]) - Number(a === data.sections[first]));
    find(".drawings").replaceChildren(...page.map((stations) => new LongSection(data.nodes, stations).figure(worst, chosen, (node) => choose(node, true, stations))));
  });

  /** @type {(node: number, goTo: boolean, within?: Station[]) => void} */
  const choose = (node, goTo, within) => {
    const at = data.sections.findIndex((stations) => stations === within || !within && stations.some((s) => s.node === node)), part = data.nodes[node];
    [chosen, first] = [node, within ? first : at];
    plan.select(node, goTo);
    showSections(data.sections.length, Math.max(0, at));
    find("p.chosen").replaceChildren(...part ? [
      html("b", {}, part.name), ` (${[part.kind, part.size && `${part.size} mm`, part.system].filter(Boolean).join(", ")})`,
      ...data.findings.filter((f) => f.node === node).slice(0, 4).map((f) => html("div", {}, `${f.severity}: ${f.message}`)),
    ] : []);
  };

  const plan = new Plan(find(".plan"), data, (node) => choose(node, false));
  showSections(data.sections.length);
  listFindings(find(".findings"), data.findings, ({ node }) => {
    choose(node, true);
    if (node >= 0)
      find(".plan").scrollIntoView();
  });
}

document.querySelectorAll("article").forEach(showFile);

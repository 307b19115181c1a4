/** @import { Description, Edit, Finding } from "./types.js" */
import { element, find } from "./dom.js";

const list = find("#findings", HTMLElement);
const order = ["error", "warning", "note"];
let shown = "";

/**
 * @param {Finding[]} findings
 * @param {(mend: Edit[]) => void} onMend
 */
export function showFindings(findings, onMend) {
  // A screen reader announces every rewrite, so there is none without a change.
  if (shown === (shown = JSON.stringify(findings))) {
    return;
  }
  const items = findings.toSorted((one, other) => order.indexOf(one.severity) - order.indexOf(other.severity)).map(({ severity, message, mend }) => {
    const item = element("li", { className: severity }, severity === "note" ? "" : element("b", {}, `${severity} `), message);
    if (mend.length > 0) {
      item.append(element("button", { className: "primary", onclick: () => onMend(mend) }, mend.length === 1 ? `Change it to ${mend[0]?.text}` : "Mend it"));
    }
    return item;
  });
  const isFine = findings.every(({ severity }) => severity === "note");
  list.replaceChildren(...(isFine ? [element("li", { className: "fine" }, "Nothing is wrong with the table or the drive.")] : []), ...items);
}

/** @param {Description["assumptions"]} assumptions */
export function showAssumptions(assumptions) {
  find("#assumed", HTMLElement).hidden = assumptions.length === 0;
  find("#assumed summary", HTMLElement).textContent = `${assumptions.length} assumed from the table`;
  find("#assumed ul", HTMLElement).replaceChildren(...assumptions.map(({ text, key }) => element("li", {}, text, element("code", {}, key))));
}

/** @import { Picture } from "./types.js" */
import { element, find } from "./dom.js";

const glass = find("#glass", HTMLElement);
const readout = find("#readout", HTMLElement);
let drawn = "";

/**
 * Marks a segment on the glass and in the table alike, and no other.
 * @param {"pointed" | "selected"} how
 * @param {number | null} segment
 */
export function mark(how, segment) {
  document.querySelectorAll(`.${how}`).forEach((marked) => marked.classList.remove(how));
  document.querySelectorAll(`[data-segment="${segment}"]`).forEach((found) => found.classList.add(how));
}

/**
 * The segment that an event happened on, on the glass or in the table.
 * @param {Event} event
 */
export function segmentOf(event) {
  const index = event.target instanceof Element ? event.target.closest("[data-segment]")?.getAttribute("data-segment") : null;
  return index ? Number(index) : null;
}

/** @param {string | null} svg */
export function drawGlass(svg) {
  if (svg !== drawn) {
    glass.replaceChildren(svg ? new DOMParser().parseFromString(svg, "image/svg+xml").documentElement : element("p", { className: "hint" }, "No glass yet."));
    drawn = svg ?? "";
  }
}

/** @param {Picture | null} picture */
export function showPicture(picture) {
  const lit = new Set(picture?.lit);
  for (const segment of document.querySelectorAll("[data-segment]")) {
    const index = Number(segment.getAttribute("data-segment"));
    const opacity = picture?.opacities[index] ?? "0.07";
    segment.classList.toggle("lit", lit.has(index));
    if (segment instanceof SVGElement && segment.getAttribute("opacity") !== opacity) {
      segment.setAttribute("opacity", opacity);
    }
  }

  const electrical = picture?.electrical;
  readout.replaceChildren(
    picture ? figure("reads", picture.text || "nothing") : "Mend the errors to light the glass.",
    ...(electrical ? [
      figure("on", volts(electrical.onRmsVolts)),
      figure("off", volts(electrical.offRmsVolts)),
      figure("DC", `${electrical.dcMillivolts.toFixed(1)} mV`),
      figure("", `${electrical.frameHz.toFixed(1)} Hz`),
    ] : []),
  );
}

/**
 * @param {string} name
 * @param {string} value
 */
function figure(name, value) {
  return element("span", {}, `${name} `, element("b", {}, value));
}

/** @param {number | null} rms */
function volts(rms) {
  return rms === null ? "none" : `${rms.toFixed(2)} V`;
}

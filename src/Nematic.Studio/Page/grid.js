/** @import { Cell, Description, Edit } from "./types.js" */
import { element, find } from "./dom.js";

const grid = find("#grid", HTMLTableElement);

/** @type {Record<string, Cell>} */
const moves = { ArrowUp: [-1, 0], ArrowDown: [1, 0], Enter: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @param {Cell} cell */
function inputAt([row, column]) {
  return grid.rows[row]?.cells[column]?.querySelector("input");
}

/**
 * Shows the cells. They are made anew only if the table's size has changed, so that typing keeps its place.
 * @param {string[][] | null} rows
 * @param {(edit: Edit) => void} onEdit
 */
export function drawGrid(rows, onEdit) {
  find("#no-table", HTMLElement).hidden = rows !== null;
  if (grid.rows.length !== rows?.length || grid.rows[0]?.cells.length !== rows[0]?.length) {
    grid.replaceChildren();
    rows?.forEach((cells, row) => {
      const line = grid.insertRow();
      cells.forEach((_, column) => line.insertCell().append(newInput([row, column], onEdit)));
    });
  }
  rows?.forEach((cells, row) => cells.forEach((text, column) => {
    const input = inputAt([row, column]);
    if (input && input.value !== text) {
      input.value = text;
    }
  }));
}

/**
 * Ties each cell to its segment, and puts findings on their cells.
 * @param {Description} description
 */
export function annotateGrid({ segments, findings }) {
  for (const cell of grid.querySelectorAll("td")) {
    cell.className = cell.title = "";
    cell.removeAttribute("data-segment");
  }
  segments.forEach(({ cell }, index) => cell && inputAt(cell)?.parentElement?.setAttribute("data-segment", String(index)));
  for (const { severity, message, cells } of findings) {
    for (const cell of cells.map((address) => inputAt(address)?.parentElement)) {
      cell?.classList.add(severity);
      cell?.setAttribute("title", message);
    }
  }
}

/**
 * One cell is a tab stop, and the arrow keys go on from it.
 * @param {Cell} cell
 * @param {(edit: Edit) => void} onEdit
 */
function newInput(cell, onEdit) {
  const [row, column] = cell;
  const input = element("input", { ariaLabel: `Row ${row + 1}, column ${column + 1}`, spellcheck: false, size: 4, tabIndex: row + column === 0 ? 0 : -1 });
  input.oninput = () => onEdit({ cell, text: input.value });
  input.onkeydown = (event) => {
    const move = moves[event.key];
    const leavesText = (event.key !== "ArrowLeft" || input.selectionStart === 0) && (event.key !== "ArrowRight" || input.selectionEnd === input.value.length);
    if (move && leavesText) {
      event.preventDefault();
      const next = inputAt([row + move[0], column + move[1]]);
      next?.focus();
      next?.select();
    }
  };
  return input;
}

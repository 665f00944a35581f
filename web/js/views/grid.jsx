import { useState } from "preact/hooks";

/** @import { ComponentChild } from "preact" */
/** @typedef {{label: string, content: ComponentChild, pressed: boolean, onClick: () => void}} Cell */

/** @type {Record<string, number[]>} */
const steps = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

/**
 * A table of buttons that is one stop for the Tab key. The arrows move within it.
 * @param {{label: string, class: string, rows: ComponentChild[], columns: ComponentChild[], cell: (row: number, column: number) => Cell | undefined}} props
 */
export function Grid({ label, class: className, rows, columns, cell }) {
  const cells = rows.map((_, row) => columns.map((_, column) => cell(row, column)));
  const [visited, setVisited] = useState([0, 0]);
  const stop = cells[visited[0]]?.[visited[1]] ?? cells.flat().find(Boolean);

  /** @param {KeyboardEvent & {currentTarget: HTMLTableElement}} event */
  function move(event) {
    const step = steps[event.key];
    if (!step) return;
    event.preventDefault();
    // The second try passes over an empty cell.
    const next = [1, 2]
      .map((n) => [visited[0] + n * step[0], visited[1] + n * step[1]])
      .find(([row, column]) => cells[row]?.[column]);
    if (next)
      event.currentTarget.tBodies[0].rows[next[0]].cells[next[1] + 1].querySelector("button")?.focus();
  }

  return (
    <div class="scroll">
      <table class={`grid ${className}`} aria-label={label} onKeyDown={move}>
        <thead>
          <tr>
            <td />
            {columns.map((heading, i) => (
              <th key={i} scope="col">
                <span>{heading}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((heading, row) => (
            <tr key={row}>
              <th scope="row">
                <span>{heading}</span>
              </th>
              {cells[row].map((one, column) => (
                <td key={column}>
                  {one && (
                    <button
                      type="button"
                      title={one.label}
                      aria-pressed={one.pressed}
                      tabIndex={one === stop ? 0 : -1}
                      onFocus={() => setVisited([row, column])}
                      onClick={one.onClick}
                    >
                      {one.content}
                    </button>
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

import { useId, useRef, useState } from "preact/hooks";
import { useBench } from "../ui/hooks.js";

/** The slider's stops, in metres. */
const STOPS = [0, 0.001, 0.01, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000, 10_000];

export function Tolerance() {
  const bench = useBench();
  const id = useId();
  /** The value asked for, until the scene has it. */
  const [wanted, setWanted] = useState(/** @type {number | undefined} */ (undefined));
  /** The number as it is being typed, which a new finding must not overwrite. */
  const [typed, setTyped] = useState(/** @type {string | undefined} */ (undefined));
  const newest = useRef(/** @type {number | undefined} */ (undefined));
  const tolerance = wanted ?? bench.summary.value?.tolerance ?? 0;
  const disabled = bench.readOnly.value;

  /** Re-checks with the newest value, skipping those that the slider passed meanwhile. @param {number} metres */
  async function change(metres) {
    const busy = newest.current !== undefined;
    newest.current = metres;
    setWanted(metres);
    if (busy) return;
    for (let sent; sent !== newest.current; ) {
      sent = newest.current;
      await bench.edit("Change the tolerance", [{ op: "setTolerance", tolerance: sent }]);
    }
    newest.current = undefined;
    setWanted(undefined);
  }

  return (
    <div class="row tolerance" title="Boundaries this close may be read as the same line. 0 means exact.">
      <label for={id}>Tolerance</label>
      <input
        type="range"
        aria-label="Tolerance, by steps"
        aria-valuetext={`${tolerance} metres`}
        min="0"
        max={STOPS.length - 1}
        disabled={disabled}
        value={STOPS.findLastIndex((stop) => stop <= tolerance)}
        onInput={(event) => change(STOPS[event.currentTarget.valueAsNumber])}
      />
      <input
        id={id}
        type="number"
        min="0"
        step="any"
        required
        disabled={disabled}
        value={typed ?? tolerance}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={({ currentTarget }) => {
          if (!currentTarget.reportValidity()) return;
          setTyped(undefined);
          change(currentTarget.valueAsNumber);
        }}
        onBlur={() => setTyped(undefined)}
      />
      <span class="muted">m</span>
    </div>
  );
}

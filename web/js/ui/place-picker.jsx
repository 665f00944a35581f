import { useId, useState } from "preact/hooks";
import { useAnswer, useBench } from "./hooks.js";

/** @import { Place } from "../scene/types.js" */

/**
 * A text box that offers the places whose names match.
 * @param {{label: string, text: string, onInput: (text: string) => void, onPick: (place: Place) => void, bare?: boolean, required?: boolean}} props
 */
export function PlacePicker({ label, text, onInput, onPick, bare, required }) {
  const { scene } = useBench();
  const id = useId();
  const [open, setOpen] = useState(false);
  const [current, setCurrent] = useState(0);
  const search = open ? text.trim() : "";
  const { value } = useAnswer(
    async () => ({ search, places: search ? await scene.places({ search, limit: 8 }) : [] }),
    search,
    { keep: true },
  );
  const places = search ? (value?.places ?? []) : [];

  /** @param {Place | undefined} place */
  function pick(place) {
    setOpen(false);
    if (place) onPick(place);
  }

  /** @param {KeyboardEvent} event */
  async function press(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!search || !(step || event.key === "Enter" || event.key === "Escape")) return;
    event.preventDefault();
    if (step) setCurrent((current + step + places.length) % places.length || 0);
    else if (event.key === "Escape") setOpen(false);
    // A quick typist is ahead of the list.
    else pick(value?.search === search ? places[current] : (await scene.places({ search, limit: 1 }))[0]);
  }

  return (
    <div class="field picker">
      <label for={id} class={bare ? "unseen" : undefined}>
        {label}
      </label>
      <input
        id={id}
        type="text"
        role="combobox"
        autocomplete="off"
        required={required}
        placeholder={bare ? label : undefined}
        aria-expanded={places.length > 0}
        aria-controls={`${id}-list`}
        aria-activedescendant={places[current] ? `${id}-${current}` : undefined}
        value={text}
        onInput={(event) => {
          onInput(event.currentTarget.value);
          setOpen(true);
          setCurrent(0);
        }}
        onKeyDown={press}
        onBlur={() => setOpen(false)}
      />
      <div
        id={`${id}-list`}
        class="options"
        role="listbox"
        aria-label="Matching places"
        hidden={places.length === 0}
      >
        {places.map((place, i) => (
          <div
            key={place.id}
            id={`${id}-${i}`}
            role="option"
            tabIndex={-1}
            aria-selected={i === current}
            onMouseDown={(event) => {
              event.preventDefault();
              pick(place);
            }}
          >
            <span>{place.name}</span>
            <small>{place.classes?.[0] ?? (place.form === "none" ? "no outline" : place.layer)}</small>
          </div>
        ))}
      </div>
      {bare && search && value?.search === search && places.length === 0 && (
        <p class="options muted" role="status">
          No place has such a name.
        </p>
      )}
    </div>
  );
}

/** A picker that empties itself once it has been used. @param {{label: string, onPick: (place: Place) => void}} props */
export function PlaceSearch({ label, onPick }) {
  const [text, setText] = useState("");
  return (
    <PlacePicker
      bare
      label={label}
      text={text}
      onInput={setText}
      onPick={(place) => {
        setText("");
        onPick(place);
      }}
    />
  );
}

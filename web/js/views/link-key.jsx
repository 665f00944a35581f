const kinds = ["stated", "measured", "inferred", "disputed"];

/** What the lines between places mean, on the map and in the graph alike. */
export const LinkKey = () => (
  <ul aria-label="Relations">
    {kinds.map((kind) => (
      <li key={kind}>
        <svg class={`link ${kind}`} viewBox="0 0 22 10" aria-hidden="true">
          <path d={kind === "disputed" ? "M1 5h20M8 2l6 6M14 2l-6 6" : "M1 5h20"} />
        </svg>
        {kind}
      </li>
    ))}
  </ul>
);

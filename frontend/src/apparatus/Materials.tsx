/** The metals and glass that the drawings refer to by id. */
export function Materials() {
  return (
    <svg class="materials" aria-hidden="true">
      <linearGradient id="brass" x1="0" y1="0" x2="1" y2="1">
        <stop offset="0" stop-color="#f9e9ae" />
        <stop offset="0.45" stop-color="#cfa545" />
        <stop offset="1" stop-color="#7d5a1a" />
      </linearGradient>
      <linearGradient id="brass-turned">
        <stop offset="0" stop-color="#8e6a20" />
        <stop offset="0.3" stop-color="#fbeeb9" />
        <stop offset="0.6" stop-color="#cfa545" />
        <stop offset="1" stop-color="#765417" />
      </linearGradient>
      <linearGradient id="steel">
        <stop offset="0" stop-color="#737c80" />
        <stop offset="0.35" stop-color="#eef1f1" />
        <stop offset="1" stop-color="#626a6e" />
      </linearGradient>
      <radialGradient id="gong" cx="0.36" cy="0.3" r="0.8">
        <stop offset="0" stop-color="#fff6d0" />
        <stop offset="0.4" stop-color="#d9b254" />
        <stop offset="1" stop-color="#73511a" />
      </radialGradient>
      <radialGradient id="glass" cx="0.5" cy="0.56" r="0.56">
        <stop offset="0.72" stop-color="#000" stop-opacity="0" />
        <stop offset="1" stop-color="#000" stop-opacity="0.4" />
      </radialGradient>
      <clipPath id="pane">
        <circle r="25" />
      </clipPath>
    </svg>
  );
}

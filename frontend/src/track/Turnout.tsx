/** Where a station's second track joins the single line, at that side of the station. */
export function Turnout({ side, left, width }: { side: "left" | "right"; left?: string; width?: string }) {
  return (
    <svg
      class={`turnout ${side}`}
      style={{ left, width }}
      viewBox="0 0 100 100"
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path class="bed" d="M0 100L100 0" />
      <path class="core" d="M0 100L100 0" />
    </svg>
  );
}

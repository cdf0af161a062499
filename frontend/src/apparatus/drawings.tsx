/** The sealed parts, after the figure in LB III. */
import type { Colour, StationField } from "../generated/wire";

type Part = Pick<StationField, "colour" | "sealed">;

const RED_SHARE: Record<Colour, number> = { white: 0, half: 0.5, red: 1 };

/** A lead seal on its string. Once cut, the lead is gone and two loose ends are left. */
function Seal({ whole, x, y }: { whole: boolean; x: number; y: number }) {
  return (
    <g class="seal" transform={`translate(${x} ${y})`}>
      <circle r="3.4" fill="url(#brass)" stroke="#3d2c0b" stroke-width="0.8" />
      {whole ? (
        <>
          <path class="string" d="M0 0C-6 5-1 10 3 14M0 0C8 2 7 9 4 14" />
          <circle class="lead" cx="4" cy="17" r="6.5" />
          <circle class="stamp" cx="4" cy="17" r="3.3" />
        </>
      ) : (
        <path class="string cut" d="M0 0C-4 6-3 12-8 18m0 0l-4 1m4-1v4M0 0C6 4 6 10 10 15m0 0l4 1m-4-1v4" />
      )}
    </g>
  );
}

/** A field's round window. `turned`, from 0 to 1, is how far the crank has moved the disc from `colour`. */
export function FieldDrawing({ part, turned = 0 }: { part: Part; turned?: number }) {
  const red = Math.abs(RED_SHARE[part.colour] - (part.colour === "half" ? 0 : turned));
  return (
    <svg class="field-drawing" viewBox="-42 -36 84 78" aria-hidden="true">
      <circle cy="2" r="34" fill="#000" opacity="0.35" />
      <circle r="33" fill="url(#brass)" />
      <circle
        r="30.5"
        fill="none"
        stroke="#6b4d14"
        stroke-width="2.5"
        stroke-dasharray="1 2.2"
        opacity="0.5"
      />
      <circle r="27" fill="#4a350d" />
      <g clip-path="url(#pane)">
        <circle class="white" r="26" />
        <rect
          class="red disc"
          x="-26"
          y="-78"
          width="52"
          height="52"
          style={{ translate: `0 ${red * 52}px` }}
        />
        <path class="pointer" d="M-26-1.6L6 0-26 1.6z" />
        <circle r="25" fill="url(#glass)" />
        <path
          d="M-17-10A20 20 0 0 1-2-20"
          fill="none"
          stroke="#fff"
          stroke-width="3"
          stroke-linecap="round"
          opacity="0.55"
        />
      </g>
      {part.sealed !== null && <Seal whole={part.sealed} x={27} y={17} />}
    </svg>
  );
}

/** A passage lock's tableau, with the sealed release below it. */
export function LockDrawing({ part }: { part: Part }) {
  return (
    <svg class="lock-drawing" viewBox="-42 0 84 42" aria-hidden="true">
      <rect x="-22" y="1" width="44" height="28" rx="4" fill="url(#brass)" />
      <rect
        class={part.colour === "red" ? "red" : "white"}
        x="-18"
        y="5"
        width="36"
        height="20"
        rx="2"
        stroke="#4a350d"
      />
      <path d="M0 35L26 31" stroke="#cfa545" stroke-width="3" stroke-linecap="round" />
      <circle cy="35" r="4.5" fill="url(#brass)" />
      <Seal whole={!!part.sealed} x={28} y={15} />
    </svg>
  );
}

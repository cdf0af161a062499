import type { RailView } from "../generated/wire";

const BOTTOM_TO_TOP: ReadonlyArray<RailView["state"]> = ["cut-off", "open", "set", "clear", "occupied"];

interface Props {
  rails: readonly RailView[];
  /** The units that the rails are given in. They are stretched to fill the parent. */
  width: number;
  height: number;
}

/** The rails of a track diagram, lit by what is set on them. */
export function PermanentWay({ rails, width, height }: Props) {
  return (
    <svg
      class="permanent-way"
      viewBox={`0 0 ${width} ${height}`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      {BOTTOM_TO_TOP.map((state) => {
        const d = rails
          .filter((rail) => rail.state === state)
          .map(({ through }) => `M${through.join(" ")}`)
          .join("");
        return (
          d && (
            <g key={state} data-state={state}>
              <path class="bed" d={d} />
              <path class="core" d={d} />
            </g>
          )
        );
      })}
    </svg>
  );
}

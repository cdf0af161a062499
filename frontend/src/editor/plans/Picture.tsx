import type { ComponentChildren } from "preact";
import type { Joint, LockingRow, Sketch, SketchElement, SketchSignal } from "../../generated/wire";
import { t } from "../../language";
import { type Line, nameOf, type Post } from "../document";
import { canConnect, elementName, type Part, railName, same, signalName, trackName } from "./parts";

const UNIT = 52;
const MARGIN = { side: 16, top: 62 };

type Point = readonly [number, number];

const scaled = ([x, y]: Point): Point => [x * UNIT, y * UNIT];
const path = (through: readonly Point[]) => `M${through.map(scaled).join("L")}`;

interface Props {
  line: Line;
  post: Post;
  sketch: Sketch;
  chosen: Part | null;
  /** Where a connection that is being laid begins. */
  start: Joint | null;
  lit: LockingRow | undefined;
  onPick: (part: Part) => void;
}

export function Picture({ line, post, sketch, chosen, start, lit, onPick }: Props) {
  const [width, height] = [sketch.width * UNIT + 2 * MARGIN.side, sketch.height * UNIT + 2 * MARGIN.top];
  const onRoute = (...names: string[]) => names.every((name) => lit?.way.includes(name));
  const pickable = (part: Part, name: string, marks: string, children: ComponentChildren) => (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no button
    <g
      key={name}
      role="button"
      tabindex={0}
      aria-label={name}
      aria-pressed={same(chosen, part)}
      class={marks}
      onClick={() => onPick(part)}
      onKeyDown={(event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        onPick(part);
      }}
    >
      <title>{name}</title>
      {children}
    </g>
  );
  const rail = (through: readonly Point[]) => (
    <>
      <path class="reach" d={path(through)} />
      <path d={path(through)} />
    </>
  );
  const deadEnd = (at: Point) => (
    <g transform={`translate(${scaled(at)})`}>
      <circle class="reach" r="18" />
      <path d="M0-9v18" />
    </g>
  );
  return (
    <div class="scrolls">
      {/* biome-ignore lint/a11y/useSemanticElements: SVG has no fieldset */}
      <svg
        class="sketch"
        role="group"
        aria-label={t("Track plan of {name}", { name: post.name })}
        style={{ minWidth: `${0.7 * width}px`, maxWidth: `${1.3 * width}px` }}
        viewBox={`${-MARGIN.side} ${-MARGIN.top} ${width} ${height}`}
      >
        {sketch.tracks.map((track) =>
          pickable(
            { name: track.name },
            trackName(track),
            `${track.siding ? "siding" : "platform"}${onRoute(track.name) ? " lit" : ""}`,
            <>
              {rail(track.ends)}
              <text x={(sketch.width * UNIT) / 2} y={track.ends[0][1] * UNIT - 9}>
                {track.name}
              </text>
            </>,
          ),
        )}
        {sketch.rails.map(({ joint, through }) =>
          pickable(
            { joint },
            railName(line, sketch, joint),
            start && canConnect(start, joint)
              ? "target"
              : joint.outer && onRoute(joint.outer, joint.inner)
                ? "lit"
                : "",
            joint.outer ? rail(through) : deadEnd(through[0] ?? [0, 0]),
          ),
        )}
        {sketch.signals.map((signal) =>
          pickable(
            { letter: signal.letter },
            signalName(line, signal),
            "signal",
            <Signal signal={signal} sketch={sketch} post={post} name={nameOf(line, signal.neighbour)} />,
          ),
        )}
        {sketch.elements.map((element) =>
          pickable(
            { name: element.name },
            elementName(element),
            element.kind,
            <Element element={element} reversed={lit?.locks[element.name]} />,
          ),
        )}
      </svg>
    </div>
  );
}

function Element({ element: { name, kind, at }, reversed }: { element: SketchElement; reversed?: boolean }) {
  return (
    <g transform={`translate(${scaled(at)})`}>
      <circle class="reach" r="13" />
      {kind === "points" ? (
        <circle r="6" />
      ) : (
        <path d={kind === "derailer" ? "M-7 0l7-11 7 11z" : "M-5-14v28M5-14v28"} />
      )}
      <text y={kind === "barrier" ? 29 : kind === "derailer" ? 18 : -11}>
        {name}
        {reversed !== undefined && (reversed ? " −" : " +")}
      </text>
    </g>
  );
}

/** It lies beside its track, on the right as the driver sees it, with its arm foremost. */
function Signal({
  signal,
  sketch,
  post,
  name,
}: {
  signal: SketchSignal;
  sketch: Sketch;
  post: Post;
  name: string;
}) {
  const inwards = signal.at[0] < sketch.width / 2 ? 1 : -1;
  const way = signal.entry ? inwards : -inwards;
  const [x, y] = scaled(signal.at);
  const arms = signal.entry && post.through_signals ? "M26 0v9M18 0v9" : "M26 0v9";
  return (
    <g transform={`translate(${x + inwards * 46} ${y + way * 23})`}>
      <circle class="reach" r="13" />
      <path transform={`scale(${way}) translate(-13 -3)`} d={`M0-5v10M0 0h26${arms}`} />
      {signal.entry && post.distant_signals && (
        <path transform={`scale(${way}) translate(-44 -3)`} d="M0-5v10M0 0h18l-5 8" />
      )}
      <text x={inwards * 24} y="5">
        {signal.letter}
      </text>
      {way > 0 && (
        <text class={inwards > 0 ? "from-left" : "from-right"} x={inwards * -46} y="29">
          {name}
        </text>
      )}
    </g>
  );
}

/** The whole line: posts in the order of their kilometres, and a row for each branch. */

import { useKeyboardScroll } from "../controls/useKeyboardScroll";
import { t } from "../language";
import { language } from "../preferences";
import { innerOf, inOrder, isHalt, isStation, kmOf, type Line, type Section } from "./document";
import { nameOfValue } from "./names";
import { isFlawed, review } from "./store";

const COLUMN = 118;
const ROW = 86;
const MARGIN = 64;

interface Spot {
  column: number;
  row: number;
}

const chainOf = (line: Line, section: Section): string[] => [
  section.from,
  ...inOrder(line, section, innerOf(section)),
  section.to,
];

function spotsOf(line: Line): Map<string, Spot> {
  const kms = [...new Set(line.post.map(({ id }) => kmOf(line, id)))].sort((a, b) => a - b);
  const column = (id: string) => kms.indexOf(kmOf(line, id));
  const spots = new Map<string, Spot>();
  const taken = new Set<string>();

  /** On the first row that is free all the way, from `least` down. */
  function place(ids: readonly string[], beside: number | undefined, least: number): void {
    const ends = [...ids.map(column), beside ?? column(ids[0] ?? "")];
    const [first, last] = [Math.min(...ends), Math.max(...ends)];
    const columns = Array.from({ length: last - first + 1 }, (_, n) => first + n).filter(
      (each) => each !== beside,
    );
    let row = least;
    while (columns.some((each) => taken.has(`${row} ${each}`))) row++;
    for (const each of columns) taken.add(`${row} ${each}`);
    for (const id of ids) spots.set(id, { column: column(id), row });
  }

  function spread(id: string, spot: Spot): void {
    for (const section of line.section) {
      const chain = section.to === id ? chainOf(line, section).reverse() : chainOf(line, section);
      const fresh = chain.filter((each) => !spots.has(each));
      if (chain[0] !== id || !fresh.length) continue;
      place(fresh, spot.column, spot.row);
      const end = chain.at(-1) ?? "";
      const there = spots.get(end);
      if (there && fresh.includes(end)) spread(end, there);
    }
  }

  for (const { id } of [...line.post.filter(isStation), ...line.post]) {
    if (spots.has(id)) continue;
    place([id], undefined, 0);
    spread(id, spots.get(id) ?? { column: 0, row: 0 });
  }
  return spots;
}

export function Diagram({
  line,
  onPick,
}: {
  line: Line;
  onPick: (table: "post" | "section", index: number) => void;
}) {
  const spots = spotsOf(line);
  const at = (id: string) => {
    const { column = 0, row = 0 } = spots.get(id) ?? {};
    return [MARGIN + Math.max(column, 0) * COLUMN, 44 + row * ROW] as const;
  };
  const extent = (axis: 0 | 1) => Math.max(0, ...line.post.map(({ id }) => at(id)[axis]));
  const [width, height] = [extent(0) + MARGIN, extent(1) + 44];
  return (
    <div class="line-diagram" ref={useKeyboardScroll<HTMLDivElement>()}>
      <svg role="img" aria-label={t("Diagram of the line")} width={width} height={height}>
        {line.section.map((section, index) => {
          const chain = chainOf(line, section).map(at);
          const path = chain.map(([x, y], place) => {
            const [lastX = x, lastY = y] = chain[place - 1] ?? [];
            // A branch leaves its junction at once, and then runs level.
            const bend =
              lastY < y
                ? [lastX + Math.sign(x - lastX) * (COLUMN / 2), y]
                : [x - Math.sign(x - lastX) * (COLUMN / 2), lastY];
            return place ? `L${bend} L${x},${y}` : `M${x},${y}`;
          });
          return (
            <g
              key={index}
              data-flawed={isFlawed("section", index) || undefined}
              onPointerDown={() => onPick("section", index)}
            >
              <title>{nameOfValue(section.system)}</title>
              <path class="rails" d={path.join(" ")} data-double={review.value?.double[index] || undefined} />
              {review.value?.double[index] && <path class="between" d={path.join(" ")} />}
            </g>
          );
        })}
        {line.post.map((post, index) => (
          <g
            key={index}
            transform={`translate(${at(post.id)})`}
            data-flawed={isFlawed("post", index) || undefined}
            onPointerDown={() => onPick("post", index)}
          >
            {isStation(post) ? (
              <rect x="-17" y="-11" width="34" height="22" rx="4" />
            ) : isHalt(post) ? (
              <rect x="-14" y="-14" width="28" height="7" />
            ) : (
              <circle r="9" />
            )}
            <text y="-20" class="name">
              {post.name.length > 16 ? `${post.name.slice(0, 15)}…` : post.name}
            </text>
            <text y="30">km {post.km?.toLocaleString(language.value, { useGrouping: false })}</text>
          </g>
        ))}
      </svg>
    </div>
  );
}

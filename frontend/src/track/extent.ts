import type { Diagram, Mark } from "../generated/wire";

export const isLineEnd = ({ kind }: Mark): boolean => kind === "line-in" || kind === "line-out";

/** The part of its width that a diagram has rails in. A terminus fills only one side. */
export function extentOf({ rails }: Diagram): { first: number; length: number } {
  const xs = rails.flatMap(({ through }) => through.map(([x]) => x));
  return { first: Math.min(...xs), length: Math.max(...xs) - Math.min(...xs) };
}

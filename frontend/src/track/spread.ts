export interface Span {
  left: number;
  width: number;
  heading: "left" | "right";
}

const GAP = 0.15;

/**
 * Moves trains on one track apart until none covers another, and keeps them between two edges.
 * It is the follower that gives way, so that no train seems to have passed a signal that it has not.
 */
export function spread<Train extends Span>(trains: readonly Train[], from: number, to: number): Train[] {
  const middle = ({ left, width }: Span) => left + width / 2;
  const row = trains.map((train) => ({ ...train })).sort((a, b) => middle(a) - middle(b));

  function pushRight(edge: number, moves: (train: Span) => boolean): void {
    for (const train of row) {
      if (moves(train)) train.left = Math.max(train.left, edge);
      edge = train.left + train.width + GAP;
    }
  }
  function pushLeft(edge: number, moves: (train: Span) => boolean): void {
    for (const train of [...row].reverse()) {
      if (moves(train)) train.left = Math.min(train.left, edge - train.width);
      edge = train.left - GAP;
    }
  }

  pushLeft(to, ({ heading }) => heading === "right");
  pushRight(from, () => true);
  pushLeft(to, () => true);
  return row;
}

import type { TrainView } from "../generated/wire";

export const widthOfNumber = (number: string): number => 1.1 + 0.55 * number.length;

interface Props {
  number: string;
  label: string;
  /** None for one that faces neither way. */
  heading?: TrainView["heading"];
  left?: string;
  top?: string;
}

/** A train where there is no room to draw it, as on a train describer: its number, pointed the way it runs. */
export function TrainNumber({ number, label, heading, left, top }: Props) {
  return (
    <span
      class="train-number"
      role="img"
      aria-label={label}
      data-heading={heading}
      style={{ left, top, width: `${widthOfNumber(number)}rem` }}
    >
      {number}
    </span>
  );
}

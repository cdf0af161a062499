/** What each kind of window is for, for someone who taps it (LB III, V; SA 119). */
import type { Part, Text } from "../generated/wire";
import { text } from "../language";

const RECEIVES = text(
  "This field rests blocked. The post behind unblocks it when it blocks behind a train that is coming here. It does not hold the lever.",
);
const SENDS = text(
  "You block this field behind a train, and it then holds the lever at stop until the post ahead unblocks it.",
);

export const explanations: Record<Part, Text> = {
  approach: RECEIVES,
  entry: RECEIVES,
  signal: SENDS,
  exit: SENDS,
  section: text(
    "You block this field to let the next station send a train, and it is blocked behind your own trains too.",
  ),
  lock: text("While it shows red, it holds the block button. The train releases it as it passes."),
};

export const WHY_TWO_COLOURS = text(
  "Blocked does not always mean red. On double track every field is white while the line is empty, whether it rests blocked or unblocked, and red while a train concerns it.",
);

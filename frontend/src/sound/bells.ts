/** How long each bell signal sounds: as long as its turns of the inductor take (LB IV A 3). */
import type { Bell } from "../generated/wire";
import type { Burst } from "./audio";

export const TURN_S = 0.2;

export const BELL_BURSTS: Record<Bell, readonly Burst[]> = {
  announce: [[0, 5 * TURN_S]],
  query: [0, 1, 2, 3].map((n) => [n * 2.5 * TURN_S, TURN_S]),
  understood: [[0, 2 * TURN_S]],
  danger: [[0, 20 * TURN_S]],
};

export function ringingMs(bell: Bell): number {
  return 1000 * Math.max(...BELL_BURSTS[bell].map(([start, length]) => start + length));
}

import type { ReadonlySignal } from "@preact/signals";
import type { BellView, View } from "../generated/wire";
import { type Burst, ring } from "./audio";
import { BELL_BURSTS } from "./bells";

// The two gongs differ in pitch, so that the ear can tell which neighbour rings.
const GONG_HZ: Record<BellView["side"], number> = { left: 1046, right: 1318 };
const STATION_GONG_HZ = 880;
const SMALL_BELL_HZ = 1760;
const SMALL_BELL: readonly Burst[] = [[0, 1]];
const TELEPHONE_HZ = 740;
const TELEPHONE: readonly Burst[] = [
  [0, 0.3],
  [0.5, 0.3],
];

/** Rings a seat's bells and telephone, whether or not the seat is on show. */
export function soundAlerts(view: ReadonlySignal<View | null>): void {
  let previous: View | null = null;
  view.subscribe((current) => {
    if (previous && current) ringForNews(previous, current);
    previous = current;
  });
}

function lostDetection(before: View, { kind, station }: View): boolean {
  if (kind !== "signaller" || station?.frame !== "electric") return false;
  return station.elements.some(
    ({ detected }, index) => !detected && before.station?.elements[index]?.detected,
  );
}

type Heard = Pick<BellView, "rung" | "last_signal">;

function ringIfRung(pitchHz: number, bell: Heard, earlier: Heard | undefined): void {
  if (earlier && bell.rung > earlier.rung && bell.last_signal) ring(pitchHz, BELL_BURSTS[bell.last_signal]);
}

function ringForNews(before: View, after: View): void {
  // A master's view shows the station's bells too, but they are the signaller's to hear.
  for (const bell of after.kind === "signaller" ? (after.post?.bells ?? []) : []) {
    const earlier = before.post?.bells.find(({ post }) => post === bell.post);
    ringIfRung(GONG_HZ[bell.side], bell, earlier);
  }
  for (const bell of after.station?.bells ?? []) {
    const earlier = before.station?.bells.find(({ seat }) => seat === bell.seat);
    ringIfRung(STATION_GONG_HZ, bell, earlier);
  }
  if (
    lostDetection(before, after) ||
    (after.station?.tested && after.station.test_button && !before.station?.tested)
  ) {
    ring(SMALL_BELL_HZ, SMALL_BELL);
  }
  const known = new Set(needs(before));
  if (needs(after).some((need) => !known.has(need))) ring(TELEPHONE_HZ, TELEPHONE);
}

function needs({ tasks, trains }: View): string[] {
  const steps = trains.flatMap(({ train, action }) => (action ? [`${train} ${action.command.verb}`] : []));
  return [...tasks.map(({ key }) => key), ...steps];
}

/** What can be picked in a station's picture, and what each is called. */

import type { Joint, Sketch, SketchElement, SketchSignal, SketchTrack } from "../../generated/wire";
import { t } from "../../language";
import { type Line, nameOf } from "../document";

export type Part = { joint: Joint } | { name: string } | { letter: string };

export const same = (one: Part | null, other: Part): boolean => JSON.stringify(one) === JSON.stringify(other);

export const canConnect = (one: Joint, other: Joint): boolean =>
  one.side === other.side && !!(one.outer || other.outer) && !same({ joint: one }, { joint: other });

export const trackName = ({ name, siding }: SketchTrack): string =>
  siding ? t("Siding {name}", { name }) : t("Track {name}", { name });

export const elementName = ({ name, kind }: SketchElement): string =>
  kind === "points"
    ? t("Points {name}", { name })
    : kind === "derailer"
      ? t("Derailer {name}", { name })
      : t("Level crossing {name}", { name });

export function signalName(line: Line, { letter, entry, neighbour }: SketchSignal): string {
  const values = { letter, name: nameOf(line, neighbour) };
  return entry
    ? t("Entry signal {letter} from {name}", values)
    : t("Exit signal {letter} towards {name}", values);
}

export const towards = (line: Line, { signals }: Sketch, side: Joint["side"]): string =>
  nameOf(line, signals.find((signal) => signal.side === side)?.neighbour ?? "");

export function railName(line: Line, sketch: Sketch, { outer, inner, side }: Joint): string {
  const called = (name: string) => {
    const track = sketch.tracks.find((each) => each.name === name);
    const element = sketch.elements.find((each) => each.name === name);
    const signals = sketch.signals.filter(({ rail }) => rail === name).map(({ letter }) => letter);
    return (
      track
        ? trackName(track)
        : element
          ? elementName(element)
          : t("Signal {name}", { name: signals.join("/") })
    ).replace(/^./, (letter) => letter.toLowerCase());
  };
  return outer
    ? t("The rail from {outer} to {inner}", { outer: called(outer), inner: called(inner) })
    : t("The dead end of {inner} towards {name}", {
        inner: called(inner),
        name: towards(line, sketch, side),
      });
}

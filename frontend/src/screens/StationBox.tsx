/** A post at a station with a track plan works its frame, its line block and the bells within the station. */

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Apparatus, controlsOf } from "../apparatus/Apparatus";
import { hasLever } from "../apparatus/Lever";
import type { PostView, StationView } from "../generated/wire";
import { t } from "../language";
import { compact } from "../preferences";
import { Frame, frameTitle, Shelf } from "../station/Frame";
import { controlsOfFrame } from "../station/handles";
import { StationBells } from "../station/StationBells";
import { StationDiagram } from "../track/StationDiagram";
import { Window } from "../track/Window";
import { type Pane, Tabs } from "./Panes";

/** Where there is room the two share one wall under the diagram. On a phone each is a tab of the screen. */
export function stationPanes(station: StationView, post: PostView): Pane[] {
  const signals = station.command_post ? [] : post.signals.filter(hasLever);
  const diagram = <StationDiagram diagram={station.diagram} post={post} />;
  const shelf = <Shelf station={station} post={post.post.id} />;
  const bells = station.bells.length > 0 && <StationBells bells={station.bells} />;
  // Passages are seen at the signals, and a locking post has none.
  const hasLineBlock = post.signals.length > 0;
  const window = hasLineBlock && <Window passages={post.passages} />;
  const frame: Pane = {
    name: "frame",
    title: frameTitle(station),
    controls: controlsOfFrame({ station, signals }),
    content: (
      <>
        {compact.value && diagram}
        <Frame station={station} signals={signals} />
        {compact.value && shelf}
        {compact.value && bells}
      </>
    ),
  };
  const lineBlock: Pane = {
    name: "line-block",
    title: t("Line block"),
    controls: controlsOf(post, station.command_post),
    waiting: post.bells.filter(({ flap_down }) => flap_down).length,
    content: (
      <>
        {compact.value && window}
        <Apparatus post={post} levers={station.command_post} />
      </>
    ),
  };
  const parts = hasLineBlock ? [frame, lineBlock] : [frame];
  if (compact.value) return parts;
  if (bells) {
    const waiting = station.bells.filter(({ flap_down }) => flap_down).length;
    parts.push({ name: "bells", title: t("Bells"), waiting, content: bells });
  }
  const content = (
    <>
      {diagram}
      {window}
      <Wall parts={parts} shelf={shelf} />
    </>
  );
  return [{ name: "box", title: t("Apparatus"), content }];
}

export function Wall({ parts, shelf }: { parts: readonly Pane[]; shelf: ComponentChildren }) {
  const [chosen, setChosen] = useState(parts[0]?.name);
  return (
    <div class="station-wall">
      <div class="beam">
        <Tabs panes={parts} chosen={chosen} onChoose={setChosen} />
        {shelf}
      </div>
      {parts.map(({ name, content }) => (
        <div key={name} class="pane" hidden={name !== chosen}>
          {content}
        </div>
      ))}
    </div>
  );
}

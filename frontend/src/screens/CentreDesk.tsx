import { CentrePanel, controlsOfPanel } from "../centre/Panel";
import { deskPane } from "../desk/Desk";
import type { Graph, LineView, View } from "../generated/wire";
import { t, text } from "../language";
import { Guidance } from "../panels/Guidance";
import { Journal } from "../panels/Journal";
import { Notices } from "../panels/Notices";
import { compact } from "../preferences";
import { LineDiagram } from "../track/LineDiagram";
import { Forms } from "../traffic/Forms";
import { TrainGraph } from "../traffic/TrainGraph";
import { type Pane, Panes } from "./Panes";
import { Wall } from "./StationBox";

const PANEL = text("Panel");
const RECORDER = text("Time recorder");

/** The control centre: the whole stretch above, and below it the stations' panel or the time recorder. */
export function CentreDesk({ view, graph, line }: { view: View; graph: Graph; line: LineView }) {
  const parts: Pane[] = [
    {
      name: "panel",
      title: t(PANEL),
      controls: controlsOfPanel(view.panel),
      content: <CentrePanel panel={view.panel} />,
    },
    {
      name: "recorder",
      title: t(RECORDER),
      content: <TrainGraph graph={graph} actual={view.actual} posts={line.posts} />,
    },
  ];
  const papers = (
    <>
      <Forms forms={view.forms} />
      {view.board.length > 0 && (
        <Notices name="board" title={t("Irregularities board")} notices={view.board} />
      )}
    </>
  );
  const panes: Pane[] = [
    ...(compact.value
      ? parts
      : [{ name: "graph", title: t(PANEL), content: <Wall parts={parts} shelf={null} /> }]),
    deskPane(view, { papers }),
    { name: "line", title: t("The line"), content: <LineDiagram line={line} /> },
    { name: "books", title: t("Journal"), content: <Journal /> },
  ];
  return (
    <>
      <Panes screen="controller centre" panes={panes} />
      <Guidance view={view} />
    </>
  );
}

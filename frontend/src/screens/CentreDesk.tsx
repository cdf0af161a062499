import { CentrePanel, controlsOfPanel } from "../centre/Panel";
import { deskPane } from "../desk/Desk";
import type { Graph, LineView, View } from "../generated/wire";
import { TrainGraph } from "../graph/TrainGraph";
import { t, text } from "../language";
import { Guidance } from "../panels/Guidance";
import { Journal } from "../panels/Journal";
import { Notices } from "../panels/Notices";
import { compact } from "../preferences";
import { LineDiagram } from "../track/LineDiagram";
import { Forms } from "../traffic/Forms";
import { type Pane, Panes } from "./Panes";
import { Wall } from "./StationBox";

const PANEL = text("Panel");
const RECORDER = text("Time recorder");

/** The control centre: its panel above, and below it the time recorder or the rest of the line. */
export function CentreDesk({ view, graph, line }: { view: View; graph: Graph; line: LineView }) {
  const panel: Pane = {
    name: "panel",
    title: t(PANEL),
    controls: controlsOfPanel(view.panel),
    content: <CentrePanel panel={view.panel} line={line} />,
  };
  const parts: Pane[] = [
    {
      name: "recorder",
      title: t(RECORDER),
      content: <TrainGraph graph={graph} actual={view.actual} line={line} />,
    },
    { name: "line", title: t("The line"), content: <LineDiagram line={line} /> },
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
    panel,
    deskPane(view, { papers }),
    ...(compact.value
      ? parts
      : [{ name: "graph", title: t(RECORDER), content: <Wall parts={parts} shelf={null} /> }]),
    { name: "books", title: t("Journal"), content: <Journal /> },
  ];
  return (
    <>
      <Panes screen="controller centre" panes={panes} />
      <Guidance view={view} />
    </>
  );
}

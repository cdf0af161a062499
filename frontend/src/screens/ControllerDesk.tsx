import type { Graph, LineView, View } from "../generated/wire";
import { t } from "../language";
import { Actions } from "../panels/Actions";
import { Guidance } from "../panels/Guidance";
import { Journal } from "../panels/Journal";
import { Notices } from "../panels/Notices";
import { Tasks } from "../panels/Tasks";
import { LineDiagram } from "../track/LineDiagram";
import { ControllerOrders } from "../traffic/ControllerOrders";
import { Forms } from "../traffic/Forms";
import { Talks } from "../traffic/Talks";
import { TrainGraph } from "../traffic/TrainGraph";
import { deskControls, Panes } from "./Panes";

/** The traffic controller follows the trains on the graph, and orders what the timetable does not provide. */
export function ControllerDesk({ view, graph, line }: { view: View; graph: Graph; line: LineView }) {
  const desk = (
    <>
      <Tasks tasks={view.tasks} />
      <Talks talks={view.talks} />
      <ControllerOrders line={line} />
      <Actions title={t("Telephone and telegrams")} groups={view.actions} />
      <Forms forms={view.forms} />
      {view.board.length > 0 && (
        <Notices name="board" title={t("Irregularities board")} notices={view.board} />
      )}
    </>
  );
  return (
    <>
      <Panes
        screen="controller"
        panes={[
          {
            name: "desk",
            title: t("Desk"),
            content: desk,
            controls: deskControls(view),
            waiting: view.tasks.length,
          },
          {
            name: "graph",
            title: t("Train graph"),
            content: <TrainGraph graph={graph} actual={view.actual} posts={line.posts} />,
          },
          { name: "line", title: t("The line"), content: <LineDiagram line={line} /> },
          { name: "books", title: t("Journal"), content: <Journal /> },
        ]}
      />
      <Guidance view={view} />
    </>
  );
}

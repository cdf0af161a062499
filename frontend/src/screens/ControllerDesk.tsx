import { deskPane } from "../desk/Desk";
import type { LineView, View } from "../generated/wire";
import { FetchedGraph } from "../graph/FetchedGraph";
import { t } from "../language";
import { Guidance } from "../panels/Guidance";
import { Journal } from "../panels/Journal";
import { Notices } from "../panels/Notices";
import { LineDiagram } from "../track/LineDiagram";
import { ControllerOrders } from "../traffic/ControllerOrders";
import { Forms } from "../traffic/Forms";
import { Panes } from "./Panes";

/** The traffic controller follows the trains on the graph, and orders what the timetable does not provide. */
export function ControllerDesk({ view, line }: { view: View; line: LineView }) {
  const papers = (
    <>
      <Forms forms={view.forms} />
      {view.board.length > 0 && (
        <Notices name="board" title={t("Irregularities board")} notices={view.board} />
      )}
    </>
  );
  const desk = deskPane(view, { tools: <ControllerOrders line={line} />, papers });
  return (
    <>
      <Panes
        screen="controller"
        panes={[
          desk,
          {
            name: "graph",
            title: t("Train graph"),
            content: <FetchedGraph view={view} />,
          },
          { name: "line", title: t("The line"), content: <LineDiagram line={line} /> },
          { name: "books", title: t("Journal"), content: <Journal /> },
        ]}
      />
      <Guidance view={view} />
    </>
  );
}

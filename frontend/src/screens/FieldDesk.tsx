import type { View } from "../generated/wire";
import { t } from "../language";
import { Actions } from "../panels/Actions";
import { Guidance } from "../panels/Guidance";
import { Journal } from "../panels/Journal";
import { Notices } from "../panels/Notices";
import { Tasks } from "../panels/Tasks";
import { LineDiagram } from "../track/LineDiagram";
import { words } from "../words";
import { deskControls, Panes } from "./Panes";

/** For those who are out on the line, most likely with a phone: the lineman and the guards. */
export function FieldDesk({ view }: { view: View }) {
  const desk = (
    <>
      <Tasks tasks={view.tasks} />
      <Actions title={t(words.workAndTelephone)} groups={view.actions} />
      {view.papers.length > 0 && <Notices name="papers" title={t(words.papers)} notices={view.papers} />}
    </>
  );
  const books = (
    <>
      <Journal />
      {view.board.length > 0 && <Notices name="board" title={t(words.board)} notices={view.board} />}
    </>
  );
  return (
    <>
      <Panes
        screen="overview"
        panes={[
          {
            name: "desk",
            title: t(words.duties),
            content: desk,
            controls: deskControls(view),
            waiting: view.tasks.length,
          },
          { name: "line", title: t(words.line), content: view.line && <LineDiagram line={view.line} /> },
          { name: "books", title: t(words.journal), content: books },
        ]}
      />
      <Guidance view={view} />
    </>
  );
}

import { useEffect } from "preact/hooks";
import { deskPane } from "../desk/Desk";
import { Formations } from "../formation/Formations";
import type { View } from "../generated/wire";
import { t } from "../language";
import { Guidance } from "../panels/Guidance";
import { Journal } from "../panels/Journal";
import { Notices } from "../panels/Notices";
import { compact } from "../preferences";
import { LineDiagram } from "../track/LineDiagram";
import { Bridge } from "../traffic/Bridge";
import { Forms } from "../traffic/Forms";
import { Panes } from "./Panes";

/** A phone shows only part of the line, so its tab opens at the guard's own train. */
function openAtOwnTrain(): (() => void) | undefined {
  const line = document.querySelector(".pane-line .line");
  if (!line) return undefined;
  const observer = new ResizeObserver(() =>
    line.querySelector(".train")?.scrollIntoView({ inline: "center", block: "center" }),
  );
  observer.observe(line);
  return () => observer.disconnect();
}

/** For those who are out on the line, most likely with a phone: the lineman, guards, drivers and bridge keepers. */
export function FieldDesk({ view }: { view: View }) {
  useEffect(
    () => (view.kind === "guard" || view.kind === "driver" ? openAtOwnTrain() : undefined),
    [view.kind],
  );
  const carried = (
    <>
      <Formations formations={view.formations} />
      {view.papers.length > 0 && (
        <Notices
          name="papers"
          title={view.kind === "driver" ? t("Times and tracks") : t("Papers and tools")}
          notices={view.papers}
        />
      )}
    </>
  );
  const papers = (
    <>
      <Forms forms={view.forms} spread />
      {compact.value && carried}
    </>
  );
  // The journals are kept at the posts, and of these seats only the keeper has one.
  const board = (
    <>
      {!compact.value && carried}
      {view.bridge ? (
        <Bridge bridge={view.bridge} />
      ) : (
        <Notices name="board" title={t("Irregularities board")} notices={view.board} />
      )}
      {view.bridge && <Journal />}
    </>
  );
  return (
    <>
      <Panes
        screen="overview"
        panes={[
          deskPane(view, { papers }),
          { name: "line", title: t("The line"), content: view.line && <LineDiagram line={view.line} /> },
          view.bridge
            ? { name: "books", title: t("The bridge"), content: board }
            : { name: "books", title: t("Board"), content: board, waiting: view.board.length },
        ]}
      />
      <Guidance view={view} />
    </>
  );
}

import { Apparatus, controlsOf } from "../apparatus/Apparatus";
import { deskPane } from "../desk/Desk";
import type { PostView, View } from "../generated/wire";
import { t } from "../language";
import { Guidance } from "../panels/Guidance";
import { Journal } from "../panels/Journal";
import { Notices } from "../panels/Notices";
import { Strip } from "../track/Strip";
import { Window } from "../track/Window";
import { Forms } from "../traffic/Forms";
import { type Pane, Panes } from "./Panes";
import { stationPanes } from "./StationBox";

/** The signaller's console. The station master's is the same, with more of the room given to the desk. */
export function PostConsole({ view, post }: { view: View; post: PostView }) {
  const master = view.kind === "master";
  // A frame takes the room that the master's board has elsewhere.
  const boardOnShow = master && !view.station;
  const board = <Notices name="board" title={t("Irregularities board")} notices={view.board} />;
  const box: Pane = {
    name: "box",
    title: t("Apparatus"),
    controls: controlsOf(post),
    content: (
      <>
        <Strip post={post} />
        <Window passages={post.passages} />
        <Apparatus post={post} />
      </>
    ),
  };
  const desk = deskPane(view, {
    papers: (
      <>
        {view.papers.length > 0 && (
          <Notices name="papers" title={t("Papers and tools")} notices={view.papers} />
        )}
        <Forms forms={view.forms} />
        {!boardOnShow && view.board.length > 0 && board}
      </>
    ),
  });
  const books: Pane = {
    name: "books",
    title: t("Journal"),
    content: (
      <>
        <Journal />
        {boardOnShow && board}
      </>
    ),
  };
  const boxes = view.station ? stationPanes(view.station, post) : [box];
  return (
    <>
      <Panes
        screen={`post${master ? " master" : ""}${view.station ? " with-frame" : ""}`}
        panes={master ? [desk, ...boxes, books] : [...boxes, desk, books]}
      />
      <Guidance view={view} />
    </>
  );
}

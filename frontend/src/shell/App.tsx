import { t } from "../language";
import "./alarm.css";
import { useEffect } from "preact/hooks";
import { Materials } from "../apparatus/Materials";
import { boot } from "../boot";
import { SubjectSheet } from "../desk/SubjectSheet";
import type { View } from "../generated/wire";
import type { Status } from "../link/feed";
import { lobby, ShownLink, seatLinks } from "../link/session";
import { shownSeat } from "../route";
import { CentreDesk } from "../screens/CentreDesk";
import { ControllerDesk } from "../screens/ControllerDesk";
import { FieldDesk } from "../screens/FieldDesk";
import { Instructor } from "../screens/Instructor";
import { Picker } from "../screens/Picker";
import { PostConsole } from "../screens/PostConsole";
import { LineDiagram } from "../track/LineDiagram";
import { ExerciseBar } from "../training/ExerciseBar";
import { Answers } from "./Answers";
import { Header } from "./Header";
import { Icon } from "./Icon";

export function App() {
  // A seat that is not, or is no longer, the user's shows the picker.
  const seatLink = seatLinks.value.get(shownSeat.value);
  const link = seatLink && seatLink.status.value !== "denied" ? seatLink : lobby;
  const view = link.view.value;
  const status = link.status.value;
  const title = view && link !== lobby ? `${t(view.title)} · ${boot.name}` : boot.name;

  useEffect(() => {
    document.title = title;
  }, [title]);

  return (
    <ShownLink.Provider value={link}>
      <Materials />
      <Header title={title} />
      {boot.exercise && <ExerciseBar exercise={boot.exercise} />}
      {link === lobby && boot.links.exercises && (
        <a class="to-exercises" href={boot.links.exercises}>
          {t("Exercises and exams on your own")}
        </a>
      )}
      {view?.alarms.map((alarm) => (
        <p key={alarm.en} class="alarm" role="alert">
          <Icon name="warning" />
          {t(alarm)}
        </p>
      ))}
      <Answers />
      <div class="banner-rail">
        <Banner status={status} />
      </div>
      <main key={link.seat} data-status={status} data-seat={link.seat}>
        {view ? (
          <Screen view={view} />
        ) : (
          status === "connecting" && <p class="waiting">{t("Connecting …")}</p>
        )}
      </main>
    </ShownLink.Provider>
  );
}

export function Screen({ view }: { view: View }) {
  return (
    <>
      <Seat view={view} />
      <SubjectSheet key={view.seat} view={view} />
    </>
  );
}

function Seat({ view }: { view: View }) {
  // In an exercise there are no seats to choose between.
  if (view.kind === "lobby" && boot.exercise) {
    return <div class="picker">{view.line && <LineDiagram line={view.line} folded />}</div>;
  }
  if (view.kind === "lobby") return <Picker view={view} />;
  if (view.kind === "instructor") return <Instructor view={view} />;
  if (view.kind === "controller" && view.line) return <ControllerDesk view={view} line={view.line} />;
  if (view.graph && view.line) return <CentreDesk view={view} graph={view.graph} line={view.line} />;
  return view.post ? <PostConsole view={view} post={view.post} /> : <FieldDesk view={view} />;
}

function Banner({ status }: { status: Status }) {
  if (status === "live" || status === "connecting") return null;
  return (
    <div class="banner" role="alert">
      <Icon name="warning" />
      {status === "stale" ? (
        <p>
          <strong>{t("The link is lost.")}</strong>{" "}
          {t("What you see may be out of date, and nothing can be worked. Trying again …")}
        </p>
      ) : (
        <p>
          <strong>{t("You no longer have access to this railway.")}</strong>{" "}
          <a href={boot.links.home}>{t("All railways")}</a>
        </p>
      )}
    </div>
  );
}

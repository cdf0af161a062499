import { useState } from "preact/hooks";
import { boot } from "../boot";
import { Choice } from "../controls/Choice";
import { ControlList } from "../controls/ControlButton";
import { Sheet } from "../controls/Sheet";
import { useControl } from "../controls/useControl";
import { Why } from "../controls/Why";
import { deskPane } from "../desk/Desk";
import { openSubject, postSubject } from "../desk/subject";
import type { Mode, PostMark, SeatInfo, Text, View } from "../generated/wire";
import { FetchedGraph } from "../graph/FetchedGraph";
import { fill, t, text } from "../language";
import { MAX_CLOCK_RATE } from "../limits";
import { useLink } from "../link/session";
import { Journal } from "../panels/Journal";
import { Notices } from "../panels/Notices";
import { Panel } from "../panels/Panel";
import { INSTRUCTOR } from "../route";
import { whySlowed } from "../shell/Header";
import { Icon } from "../shell/Icon";
import { Printable } from "../traffic/Printable";
import { Panes } from "./Panes";
import { controlFor, holderName, SeatPlan, shortTitle } from "./seats";

const modeHelp: Record<Mode, Text> = {
  strict: text("A breach of the rules is refused and explained."),
  exam: text("A breach goes through and becomes a finding."),
};

const modeNames: Record<Mode, Text> = {
  strict: text("Strict"),
  exam: text("Exam"),
};

const RATES = [1, 2, 4, 5, 10, 20, MAX_CLOCK_RATE];
const MODES: readonly Mode[] = ["strict", "exam"];

export function Instructor({ view }: { view: View }) {
  const line = view.line && (
    <SeatPlan
      line={view.line}
      seat={(info) => <Seat key={info.seat} info={info} />}
      below={(post) => <Faults post={post} />}
    />
  );
  const books = (
    <>
      <Notices name="board" title={t("Faults and findings")} notices={view.board} />
      <Journal />
    </>
  );
  return (
    <Panes
      screen="overview instructor"
      panes={[
        { name: "line", title: t("The line"), content: line },
        { name: "clock", title: t("Clock"), content: <ClockAndMode view={view} /> },
        deskPane(view),
        { name: "books", title: t("Journal"), content: books, waiting: view.board.length },
      ]}
    />
  );
}

function Faults({ post }: { post: PostMark }) {
  if (post.kind === "halt") return null;
  return (
    <button
      type="button"
      class="faults"
      aria-haspopup="dialog"
      aria-label={t("Faults at {post}", { post: post.name })}
      onClick={() => openSubject(postSubject(post))}
    >
      {t("Faults")}&nbsp;…
    </button>
  );
}

function GraphButton({ view }: { view: View }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" class="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {t("Train graph")}&nbsp;…
      </button>
      {open && (
        <Printable title={t("Train graph")} onClose={() => setOpen(false)}>
          <FetchedGraph view={view} />
        </Printable>
      )}
    </>
  );
}

function OtherRate({ onChoose }: { onChoose: (rate: number) => void }) {
  const [typed, setTyped] = useState("");
  function submit(event: Event): void {
    event.preventDefault();
    onChoose(Number(typed));
    setTyped("");
  }
  return (
    <form class="other-rate" onSubmit={submit}>
      <input
        type="number"
        required
        min={0.1}
        max={MAX_CLOCK_RATE}
        step={0.1}
        aria-label={t("Another rate")}
        placeholder={t("Another rate")}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      <button type="submit" class="button">
        {t("Set")}
      </button>
    </form>
  );
}

function ClockAndMode({ view }: { view: View }) {
  const { mode } = view;
  const { pace, slowed } = useLink();
  const { rate, paused } = pace.value;
  const label = paused ? text("Start the clock") : text("Pause the clock");
  const control = useControl(controlFor(INSTRUCTOR, { verb: "set-clock", rate, paused: !paused }, label));
  const rates = [...new Set([...RATES, rate])].sort((a, b) => a - b);
  return (
    <Panel name="clock-and-mode" title={t("Clock and mode")}>
      <Choice
        legend={t("Clock rate")}
        options={rates.map((option) => [option, `×${option}`])}
        value={rate}
        onChoose={(chosen) => control.send({ verb: "set-clock", rate: chosen, paused })}
      />
      <OtherRate onChoose={(chosen) => control.send({ verb: "set-clock", rate: chosen, paused })} />
      {slowed.value && <p role="status">{whySlowed(rate)}</p>}
      <button
        type="button"
        class={paused ? "button primary" : "button"}
        onClick={() => control.send()}
        {...control.attributes}
      >
        <Icon name={paused ? "play" : "pause"} />
        {t(label)}
      </button>
      <Choice
        legend={t(modeHelp[mode])}
        options={MODES.map((option) => [option, t(modeNames[option])])}
        value={mode}
        onChoose={(chosen) => chosen !== mode && control.send({ verb: "set-mode", mode: chosen })}
      />
      {control.reason && <Why reason={control.reason} />}
      <ControlList controls={view.clock_controls} />
      <GraphButton view={view} />
      {boot.links.nextSession && (
        <a class="button" href={boot.links.nextSession}>
          {t("Next session")}&nbsp;…
        </a>
      )}
      {boot.links.people && (
        <a class="button" href={boot.links.people}>
          <Icon name="person" />
          {t("People, join links and QR codes")}
        </a>
      )}
    </Panel>
  );
}

function Seat({ info }: { info: SeatInfo }) {
  const link = useLink();
  const [open, setOpen] = useState(false);
  const people = link.members.value
    .filter(({ seat_kinds }) => seat_kinds.includes(info.kind))
    .map(({ person }) => person);
  const offers = [null, ...people]
    .filter((person) => person?.id !== info.holder?.id)
    .map((person) =>
      controlFor(
        INSTRUCTOR,
        { verb: "assign", seat: info.seat, person },
        fill(text("Give the seat to {name}"), { name: person?.name ?? text("automatic staff") }),
      ),
    );

  return (
    <>
      <button
        type="button"
        class={`seat ${info.holder ? "taken" : "automatic"}`}
        aria-label={`${t(info.title)}: ${holderName(info)}`}
        aria-haspopup="dialog"
        data-seat={info.seat}
        onClick={() => {
          link.refresh();
          setOpen(true);
        }}
      >
        <strong>{shortTitle(info)}</strong>
        <span class="holder">
          {info.holder && <Icon name={info.silent ? "warning" : "person"} />}
          {info.holder ? holderName(info) : t("automatic")}
        </span>
      </button>
      {open && (
        <Sheet title={t(info.title)} onClose={() => setOpen(false)}>
          <p>{t("Now worked by {name}.", { name: holderName(info) })}</p>
          <ControlList controls={offers} onDone={() => setOpen(false)} />
        </Sheet>
      )}
    </>
  );
}

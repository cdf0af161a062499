import { ControlButton } from "../controls/ControlButton";
import { Formula } from "../controls/Formula";
import { keyOf } from "../controls/hint";
import type { TrainRow, View } from "../generated/wire";
import { t } from "../language";
import { useLink } from "../link/session";
import { Panel } from "../panels/Panel";
import { Icon } from "../shell/Icon";
import { clockTime, useTick } from "../time";
import { WorkingList } from "../traffic/WorkingList";
import { Checks, WithWhom } from "./Card";
import { controlsOfRow } from "./needs";
import { openSubject, trainSubject } from "./subject";

const ALWAYS_SHOWN = 3;
const MINUTE_MS = 60_000;

/** The next three trains, and any that need the seat, always have room. The others take what is left. */
export function Trains({ view }: { view: View }) {
  const toCome = view.trains.filter(({ stage }) => stage !== "gone");
  const sooner = (row: TrainRow) => !!row.action || !!row.wait || toCome.indexOf(row) < ALWAYS_SHOWN;
  const list = (name: string, rows: readonly TrainRow[]) =>
    rows.length > 0 && (
      <ol class={name}>
        {rows.map((row) => (
          <Row key={row.train} row={row} view={view} />
        ))}
      </ol>
    );
  return (
    <Panel
      name="trains"
      title={t("Trains")}
      count={view.trains.filter(({ action }) => action).length}
      beside={view.post?.post.station && <WorkingList />}
    >
      {list("sooner", view.trains.filter(sooner))}
      {list(
        "later",
        view.trains.filter((row) => !sooner(row)),
      )}
      {!view.trains.length && <p class="quiet">{t("No trains are booked.")}</p>}
    </Panel>
  );
}

function Row({ row, view }: { row: TrainRow; view: View }) {
  const task = view.tasks.find(({ key }) => key === row.task);
  const wait = view.waiting.find(({ key }) => key === row.wait);
  const formula = task?.formula ?? row.action?.formula;
  const controls = controlsOfRow(row);
  return (
    <li
      class={`train-row${row.action ? " needs-you" : ""}${task?.overdue ? " overdue" : ""}`}
      data-train={row.train}
      data-stage={row.stage}
    >
      <button type="button" aria-haspopup="dialog" onClick={() => openSubject(trainSubject(row.train))}>
        <Summary row={row} />
        <Icon name="more" />
      </button>
      {task?.overdue && <p class="late">{t("Your answer is overdue.")}</p>}
      {task && !task.formula && <p>{t(task.title)}</p>}
      {formula && (
        <div class={task?.formula ? "received" : "to-send"}>
          <Formula text={formula} />
        </div>
      )}
      {task && <Checks checks={task.checks} />}
      {wait && (
        <p class="quiet">
          {t(wait.title)}. <WithWhom task={wait} />
        </p>
      )}
      <div class="controls">
        {controls.map((control) => (
          <ControlButton
            key={keyOf(control.command)}
            control={{ ...control, formula: null }}
            primary={control === row.action}
          />
        ))}
      </div>
    </li>
  );
}

/** A train's time, delay, way and remarks. */
export function Summary({ row }: { row: TrainRow }) {
  const { at_ms, stage, remarks = [] } = row;
  return (
    <span class="train-summary">
      <span class="when">
        {typeof at_ms === "number" ? <time>{clockTime(at_ms)}</time> : "–"}
        {typeof at_ms === "number" && stage !== "gone" && <Late atMs={at_ms} known={row.late_minutes ?? 0} />}
      </span>
      <strong>{row.train}</strong>
      <span class="train-way">
        <Way row={row} />{" "}
        {remarks.length > 0 && (
          <small class="remarks">{remarks.map((remark) => t(remark)).join(" · ")}</small>
        )}
      </span>
    </span>
  );
}

/** A view changes only when something happens, and a train gets later while nothing does. */
function Late({ atMs, known }: { atMs: number; known: number }) {
  useTick(1000);
  const minutes = Math.max(known, Math.floor((useLink().now() - atMs) / MINUTE_MS));
  return minutes > 0 ? <b class="late">{t("+{minutes} min", { minutes })}</b> : null;
}

function Way({ row: { stage, origin, station, platform, onward } }: { row: TrainRow }) {
  if (stage === "gone") return <>{t("has left for {station}", { station: onward ?? "" })}</>;
  const track = platform && (
    <>
      <span class="unseen">{t("Track")} </span>
      <b class="platform">{platform}</b>
    </>
  );
  const from = origin && (onward || platform ? origin : t("from {station}", { station: origin }));
  const here = stage !== "here" ? station : station ? t("at {station}", { station }) : t("here");
  const to =
    onward && (origin || station || platform || here ? onward : t("to {station}", { station: onward }));
  const steps = [from, here && track ? [here, " ", track] : here || track, to].filter(Boolean);
  return <>{steps.map((step, index) => [index > 0 && "\u00a0→ ", step])}</>;
}

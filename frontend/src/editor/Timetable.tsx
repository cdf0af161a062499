import { useMemo, useState } from "preact/hooks";
import { t } from "../language";
import { daysOf, setDays, WEEK, wordsFor } from "./days";
import { isStation, type Line, type Train } from "./document";
import { Button, numberOf, postOptions, Select, TextBox } from "./fields";
import { Graph } from "./Graph";
import { Grid } from "./grid/Grid";
import { Sheet } from "./grid/sheet";
import { nameOfKey, nameOfValue } from "./names";
import { chosenTrain, edit, notice, ticked } from "./store";
import { TrainDetails } from "./TrainDetails";
import { arrives, clock, secondsOf } from "./times";
import { addTrain, copyTrain, shift, sortTrains } from "./trains";

const TURN_ROUND_S = 15 * 60;
const USUAL_DAYS = [WEEK, WEEK.slice(0, 5), WEEK.slice(5), WEEK.slice(6)];

export function Timetable({ line }: { line: Line }) {
  const sheets = useMemo(() => [new Sheet(line, 1), new Sheet(line, -1)], [line]);
  const index = Math.min(chosenTrain.value, line.train.length - 1);
  const train = line.train[index];
  return (
    <>
      <NewTrain line={line} />
      {train && <ChosenTrains line={line} index={index} />}
      {sheets.map((sheet) => (
        <section key={sheet.heading} class="direction">
          <h2>{sheet.title}</h2>
          <Grid sheet={sheet} />
        </section>
      ))}
      <p class="quiet">
        {t(
          "Type a time such as 805 and press Enter, or paste cells from a spreadsheet. A bar | for an arrival means that the train runs through.",
        )}
      </p>
      {train && <TrainDetails line={line} train={train} index={index} />}
      {train && train.calls.length > 1 && <Graph line={line} chosen={train} />}
    </>
  );
}

/** After each train it offers the run back, as on a line with one set of coaches. */
function NewTrain({ line }: { line: Line }) {
  const stations = line.post.filter(isStation);
  const [chosen, setChosen] = useState({ from: "", to: "", dep: "10:00" });
  const from = (stations.find(({ id }) => id === chosen.from) ?? stations[0])?.id ?? "";
  const to = (stations.find(({ id }) => id === chosen.to) ?? stations.at(-1))?.id ?? "";
  const departure = secondsOf(chosen.dep);
  const set = (key: string) => (value: string) => setChosen({ ...chosen, [key]: value });
  function add(event: Event): void {
    event.preventDefault();
    edit((draft) => {
      const { calls } = addTrain(draft, from, to, departure ?? 0);
      chosenTrain.value = draft.train.length - 1;
      const back = TURN_ROUND_S * Math.ceil(arrives(calls.at(-1)) / TURN_ROUND_S + 0.5);
      setChosen({ from: to, to: from, dep: clock(back) });
    });
  }
  return (
    <form class="boxes adding" aria-label={t("Add a train")} onSubmit={add}>
      <Select label={nameOfKey("from")} value={from} options={postOptions(stations)} onChoose={set("from")} />
      <Select label={nameOfKey("to")} value={to} options={postOptions(stations)} onChoose={set("to")} />
      <TextBox
        label={nameOfKey("dep")}
        value={chosen.dep}
        flawed={departure === undefined}
        narrow
        eager
        onDone={set("dep")}
      />
      <Button main label={t("Add a train")} off={from === to || departure === undefined} />
    </form>
  );
}

/** What can be done to the ticked trains or, with none ticked, to the one that the cursor is in. */
function ChosenTrains({ line, index }: { line: Line; index: number }) {
  const [minutes, setMinutes] = useState("60");
  const anyTicked = line.train.some(({ number }) => ticked.value.has(number));
  const among = ({ train }: Line) =>
    train.filter(({ number }, place) => (anyTicked ? ticked.value.has(number) : place === index));
  const trains = among(line);
  const all = anyTicked && trains.length === line.train.length;
  const each = (change: (train: Train, draft: Line) => void) => () =>
    edit((draft) => {
      for (const train of among(draft)) change(train, draft);
    });
  const laterS = Math.round(60 * Number(numberOf(minutes)));
  const copy = () =>
    edit((draft) => {
      const copies = among(draft).map((train) => copyTrain(draft, train, laterS).number);
      ticked.value = new Set(anyTicked ? copies : []);
      chosenTrain.value = draft.train.length - 1;
    });
  const remove = () =>
    edit((draft) => {
      const gone = new Set(among(draft));
      draft.train = draft.train.filter((train) => !gone.has(train));
      ticked.value = new Set();
    });
  function find(number: string): void {
    const place = line.train.findIndex((train) => train.number.toLowerCase() === number.toLowerCase());
    if (place >= 0) chosenTrain.value = place;
    notice.value = place < 0 && number ? { text: t("There is no train {number}.", { number }) } : null;
  }
  const days = [...new Set(trains.map((train) => wordsFor(daysOf(train))))];
  const title =
    trains.length > 1
      ? t("{count} trains", { count: trains.length })
      : t("Train {number}", { number: trains[0]?.number ?? "" });

  return (
    <section class="chosen-trains" aria-label={t("The chosen trains")}>
      <div class="boxes">
        <h2>{title}</h2>
        <Button
          label={all ? t("Untick all") : t("Tick all trains")}
          onPress={() => {
            ticked.value = new Set(all ? [] : line.train.map(({ number }) => number));
          }}
        />
        <Button label={t("Sort by time")} onPress={() => edit(sortTrains)} />
        <Button label={t("Remove")} about={title} onPress={remove} />
        <TextBox label={t("Find train")} value="" narrow onDone={find} />
      </div>
      <div class="boxes">
        <Select
          label={nameOfKey("days")}
          value={days.length > 1 ? t("Various") : days[0]}
          options={USUAL_DAYS.map((usual) => [wordsFor(usual), wordsFor(usual)])}
          onChoose={(words) =>
            each((train) =>
              setDays(train, USUAL_DAYS.find((usual) => wordsFor(usual) === words) ?? daysOf(train)),
            )()
          }
        />
        {WEEK.map((day) => {
          const on = trains.every((train) => daysOf(train).includes(day));
          const others = (train: Train) => daysOf(train).filter((other) => other !== day);
          return (
            <Button
              key={day}
              label={nameOfValue(day)}
              pressed={on}
              onPress={each((train) => setDays(train, on ? others(train) : [...others(train), day]))}
            />
          );
        })}
      </div>
      <div class="boxes">
        <TextBox label={t("Minutes")} value={minutes} flawed={!laterS} narrow eager onDone={setMinutes} />
        <Button
          repeats
          label={t("Move earlier")}
          off={!laterS}
          onPress={each((train) => shift(train, -laterS))}
        />
        <Button
          repeats
          label={t("Move later")}
          off={!laterS}
          onPress={each((train) => shift(train, laterS))}
        />
        <Button label={t("Copy to later")} off={!laterS} onPress={copy} />
      </div>
    </section>
  );
}

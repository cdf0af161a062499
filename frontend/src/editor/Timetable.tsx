import { useState } from "preact/hooks";
import { t } from "../language";
import { boot } from "./boot";
import { addTrain, copyTrain, shift } from "./changes";
import { isStation, type Line, nameOf, put, type Train } from "./document";
import { Button, choicesOf, Keys, postOptions, Select, Switch, TextBox } from "./fields";
import { Graph } from "./Graph";
import { chosenTrain, edit, editRow, isFlawed, review } from "./store";
import { clock, leaves, secondsOf, tidyTime } from "./times";
import { nameOfKey, words } from "./words";

const HOUR_S = 3600;
const NUDGE_S = 60;

export function Timetable({ line }: { line: Line }) {
  const index = Math.min(chosenTrain.value, line.train.length - 1);
  const train = line.train[index];
  const byTime = line.train
    .map((each, place) => ({ each, place }))
    .sort((a, b) => leaves(a.each.calls[0]) - leaves(b.each.calls[0]));
  const title = ({ number, calls }: Train) =>
    `${number} · ${clock(leaves(calls[0]))} ${nameOf(line, calls[0]?.at ?? "")} → ${nameOf(line, calls.at(-1)?.at ?? "")}`;
  return (
    <>
      <NewTrain line={line} />
      {train ? (
        <>
          <Graph line={line} chosen={train} />
          <div class="boxes" id={`train-${index}`}>
            <Select
              label={t(words.train)}
              value={index}
              options={byTime.map(({ each, place }) => [String(place), title(each)])}
              onChoose={(place) => {
                chosenTrain.value = Number(place);
              }}
            />
          </div>
          <TrainForm line={line} train={train} index={index} />
        </>
      ) : (
        <p class="quiet">{t(words.noTrains)}</p>
      )}
    </>
  );
}

function addAndChoose(add: (draft: Line) => void): void {
  edit((draft) => {
    add(draft);
    chosenTrain.value = draft.train.length - 1;
  });
}

function NewTrain({ line }: { line: Line }) {
  const stations = line.post.filter(isStation);
  const [chosen, setChosen] = useState({ from: "", to: "", dep: "08:00" });
  const from = (stations.find(({ id }) => id === chosen.from) ?? stations[0])?.id ?? "";
  const to = (stations.find(({ id }) => id === chosen.to) ?? stations.at(-1))?.id ?? "";
  const departure = secondsOf(chosen.dep);
  const set = (key: string) => (value: string) => setChosen({ ...chosen, [key]: value });
  return (
    <fieldset class="boxes new-train" aria-label={t(words.addTrain)}>
      <Select label={nameOfKey("from")} value={from} options={postOptions(stations)} onChoose={set("from")} />
      <Select label={nameOfKey("to")} value={to} options={postOptions(stations)} onChoose={set("to")} />
      <TextBox
        label={nameOfKey("dep")}
        value={tidyTime(chosen.dep)}
        flawed={departure === undefined}
        narrow
        onDone={set("dep")}
      />
      <Button
        main
        label={words.addTrain}
        off={from === to || departure === undefined}
        onPress={() => addAndChoose((draft) => addTrain(draft, from, to, departure ?? 0))}
      />
    </fieldset>
  );
}

function TrainForm({ line, train, index }: { line: Line; train: Train; index: number }) {
  const change = editRow("train", index);
  const flawed = (key: string) => isFlawed("train", index, key);
  const week = choicesOf(boot.vocabulary.line, "first_day");
  const days = train.days ?? week.map(([day]) => day);
  const text = (key: string, tidy: (typed: string) => string) => (
    <TextBox
      label={nameOfKey(key)}
      value={train[key]}
      flawed={flawed(key)}
      narrow
      onDone={(typed) => change((row) => put(row, key, tidy(typed)))}
    />
  );
  const setDay = (day: string, on: boolean) => {
    const next = week.map(([each]) => each).filter((each) => (each === day ? on : days.includes(each)));
    change((row) => put(row, "days", next.length < week.length ? next : undefined));
  };
  return (
    <>
      <div class="boxes">
        {text("number", (typed) => typed || train.number)}
        {text("every", (typed) => (/^\d\d?$/.test(typed) ? clock(60 * Number(typed)) : tidyTime(typed)))}
        {text("until", tidyTime)}
        <Keys fields={boot.vocabulary.train} table={train} line={line} flawed={flawed} change={change} />
      </div>
      <fieldset class="boxes" aria-label={nameOfKey("days")}>
        {week.map(([day, name]) => (
          <Switch key={day} label={name} on={days.includes(day)} onSet={(on) => setDay(day, on)} />
        ))}
      </fieldset>
      <Calls line={line} train={train} index={index} />
      <p class="quiet">{t(words.throughAdvice)}</p>
      <div class="buttons">
        <Button label={words.earlier} onPress={() => change((row) => shift(row, -NUDGE_S))} />
        <Button label={words.later} onPress={() => change((row) => shift(row, NUDGE_S))} />
        <Button
          label={words.copyTrain}
          onPress={() => addAndChoose((draft) => copyTrain(draft, train, HOUR_S))}
        />
        <Button label={words.removeTrain} onPress={() => edit((draft) => draft.train.splice(index, 1))} />
      </div>
    </>
  );
}

function Calls({ line, train, index }: { line: Line; train: Train; index: number }) {
  const change = editRow("train", index);
  const stations = postOptions(line.post.filter(isStation));
  const addAfter = (place: number) =>
    change(({ calls }) => {
      const [before, here] = [calls[place - 1]?.at, calls[place]?.at];
      const next = line.section.flatMap(({ from, to }) => (from === here ? [to] : to === here ? [from] : []));
      const at = next.find((id) => id !== before) ?? before ?? here ?? "";
      calls.splice(place + 1, 0, { at, arr: clock(leaves(calls[place]) + 5 * NUDGE_S) });
    });
  return (
    <ol class="rows calls">
      {train.calls.map((call, place) => {
        const name = nameOf(line, call.at);
        const platforms = review.value?.sketches[call.at]?.platforms ?? [];
        const about = (key: string) => ({
          label: nameOfKey(key),
          value: call[key],
          flawed: isFlawed("train", index, "calls", place, key),
        });
        const set = (key: string, value: string) =>
          change(({ calls }) => put(calls[place] ?? {}, key, value));
        return (
          <li
            key={place}
            class="boxes"
            aria-label={name}
            data-flawed={isFlawed("train", index, "calls", place) || undefined}
          >
            <Select {...about("at")} options={stations} onChoose={(id) => set("at", id)} />
            <TextBox {...about("arr")} narrow onDone={(typed) => set("arr", tidyTime(typed))} />
            <TextBox {...about("dep")} narrow onDone={(typed) => set("dep", tidyTime(typed))} />
            <Select
              {...about("track")}
              narrow
              options={[["", t(words.none)], ...platforms.map((track) => [track, track] as const)]}
              onChoose={(track) => set("track", track)}
            />
            <Button label={words.addCall} about={name} onPress={() => addAfter(place)} />
            <Button
              label={words.remove}
              about={name}
              off={train.calls.length < 2}
              onPress={() => change(({ calls }) => calls.splice(place, 1))}
            />
          </li>
        );
      })}
    </ol>
  );
}

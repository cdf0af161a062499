/** What the grid has no cell for: repeats, booked tracks, and a way that turns back. */
import { t } from "../language";
import { boot } from "./boot";
import { isHalt, isStation, type Line, nameOf, put, type Train, TURNS } from "./document";
import { Button, Keys, More, postOptions, Select, TextBox } from "./fields";
import { nameOfKey } from "./names";
import { editRow, isFlawed, review } from "./store";
import { Turns } from "./Turns";
import { clock, leaves, tidyTime } from "./times";

const USUAL_RUN_S = 300;

export function TrainDetails({ line, train, index }: { line: Line; train: Train; index: number }) {
  const change = editRow("train", index);
  const flawed = (key: string) => isFlawed("train", index, key);
  const text = (key: string, tidy: (typed: string) => string) => (
    <TextBox
      label={nameOfKey(key)}
      value={train[key]}
      flawed={flawed(key)}
      narrow
      onDone={(typed) => change((row) => put(row, key, tidy(typed)))}
    />
  );
  return (
    <More
      label={t("More about train {number}", { number: train.number })}
      open={["every", "until", ...TURNS].some(flawed)}
    >
      {() => (
        <>
          {text("every", (typed) => (/^\d\d?$/.test(typed) ? clock(60 * Number(typed)) : tidyTime(typed)))}
          {text("until", tidyTime)}
          <Keys fields={boot.vocabulary.train} table={train} line={line} flawed={flawed} change={change} />
          <Calls line={line} train={train} index={index} />
          <Turns line={line} train={train} index={index} />
        </>
      )}
    </More>
  );
}

function Calls({ line, train, index }: { line: Line; train: Train; index: number }) {
  const change = editRow("train", index);
  const stations = postOptions(line.post.filter((post) => isStation(post) || isHalt(post)));
  const addAfter = (place: number) =>
    change(({ calls }) => {
      const [before, here] = [calls[place - 1]?.at, calls[place]?.at];
      const next = line.section.flatMap(({ from, to }) => (from === here ? [to] : to === here ? [from] : []));
      const at = next.find((id) => id !== before) ?? before ?? here ?? "";
      calls.splice(place + 1, 0, { at, arr: clock(leaves(calls[place]) + USUAL_RUN_S) });
    });
  return (
    <ol class="rows calls">
      {train.calls.map((call, place) => {
        const name = nameOf(line, call.at);
        const platforms = review.value?.platforms[call.at] ?? [];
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
            {(platforms.length > 0 || call.track) && (
              <Select
                {...about("track")}
                narrow
                options={[["", t("–")], ...platforms.map((track) => [track, track] as const)]}
                onChoose={(track) => set("track", track)}
              />
            )}
            <TextBox {...about("remark")} onDone={(typed) => set("remark", typed)} />
            <Button label={t("Insert after")} about={name} onPress={() => addAfter(place)} />
            <Button
              label={t("Remove")}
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

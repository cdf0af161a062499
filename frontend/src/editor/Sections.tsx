import type { Working } from "../generated/wire";
import { t } from "../language";
import { boot } from "./boot";
import {
  innerOf,
  inOrder,
  isStation,
  kmOf,
  type Line,
  nameOf,
  nameOfSection,
  put,
  type Section,
} from "./document";
import { Button, Keys, More, numberOf, type Option, postOptions, Select, TextBox } from "./fields";
import { addSection, changeWorking, settle } from "./layout";
import { nameOfKey, nameOfValue } from "./names";
import { edit, editRow, isFlawed, review } from "./store";

const IN_THE_ROW = ["from", "to", "system", "tracks", "via", "halts"];

export function Sections({ line }: { line: Line }) {
  const stations = line.post.filter(isStation);
  const joined = (a: string, b: string) =>
    line.section.some(({ from, to }) => [from, to].includes(a) && [from, to].includes(b));
  const alone = stations.find(({ id }) => !joined(id, id)) ?? stations.at(-1);
  const other = alone && stations.find(({ id }) => id !== alone.id && !joined(id, alone.id));
  return (
    <>
      <ol class="rows">
        {line.section.map((section, index) => (
          <SectionRow key={index} line={line} section={section} index={index} />
        ))}
      </ol>
      <div class="buttons">
        <Button
          main
          label={t("Add a section")}
          off={!other}
          onPress={() =>
            edit((draft) => addSection(draft, (other ?? stations[0])?.id ?? "", alone?.id ?? ""))
          }
        />
      </div>
    </>
  );
}

export const trackNames = (): Option[] => [
  ["1", t("Single track")],
  ["2", t("Double track")],
];

function SectionRow({ line, section, index }: { line: Line; section: Section; index: number }) {
  const change = editRow("section", index);
  const flawed = (key: string) => isFlawed("section", index, key);
  const others = boot.vocabulary.section.filter(({ key }) => !IN_THE_ROW.includes(key));
  const name = nameOfSection(line, section);
  const fitting = review.value?.section_choices[index];
  const end = (key: "from" | "to", other: string) => (
    <Select
      label={nameOfKey(key)}
      value={section[key]}
      flawed={flawed(key)}
      options={postOptions(line.post.filter((post) => isStation(post) && post.id !== other))}
      onChoose={(id) =>
        change((row, draft) => {
          row[key] = id;
          settle(draft);
        })
      }
    />
  );
  const { workings, usual } = boot.vocabulary;
  const own = workings.filter(({ system }) => system === section.system);
  const now = own.find(({ tracks }) => tracks === (section.tracks ?? null)) ?? own[0];
  const fits = (working: Working) => working === now || (fitting?.system?.includes(working.system) ?? true);
  const on = (double: boolean | undefined) =>
    workings.filter((working) => working.double === double && fits(working));
  const work = (working: Working | undefined) =>
    working && change((row, draft) => changeWorking(draft, row, working));
  // The same system if it has both, or else the usual one, or else any that fits.
  const relay = (double: boolean) =>
    work(
      [section.system, usual[double ? 1 : 0].system].flatMap((system) =>
        on(double).filter((each) => each.system === system),
      )[0] ?? on(double)[0],
    );
  return (
    <li id={`section-${index}`} aria-label={name} data-flawed={isFlawed("section", index) || undefined}>
      <div class="boxes">
        {end("from", section.to)}
        {end("to", section.from)}
        <Select
          label={nameOfKey("track")}
          value={now?.double ? 2 : 1}
          options={trackNames()}
          onChoose={(tracks) => relay(tracks === "2")}
        />
        <Select
          label={nameOfKey("system")}
          value={section.system}
          flawed={flawed("system")}
          options={on(now?.double).map(({ system }) => [system, nameOfValue(system)])}
          onChoose={(chosen) => work(on(now?.double).find(({ system }) => system === chosen))}
        />
        <Button
          label={t("Remove")}
          about={name}
          onPress={() => edit((draft) => draft.section.splice(index, 1))}
        />
      </div>
      {innerOf(section).length > 0 && (
        <p class="quiet">
          {t("On the way: {names}", {
            names: inOrder(line, section, innerOf(section))
              .map((id) => nameOf(line, id))
              .join(", "),
          })}
        </p>
      )}
      <More open={others.some(({ key }) => flawed(key))}>
        {() => (
          <>
            {(fitting?.siding?.length !== 0 || "siding" in section) && (
              <Siding line={line} section={section} index={index} />
            )}
            <Keys
              fields={others}
              table={section}
              line={line}
              fitting={fitting}
              flawed={flawed}
              change={change}
            />
          </>
        )}
      </More>
    </li>
  );
}

function Siding({ line, section, index }: { line: Line; section: Section; index: number }) {
  const siding = section.siding as { name: string; km: number } | undefined;
  const set = (value: object | undefined) => editRow("section", index)((row) => put(row, "siding", value));
  const km = siding?.km ?? (kmOf(line, section.from) + kmOf(line, section.to)) / 2;
  return (
    <>
      <TextBox
        label={nameOfKey("siding")}
        value={siding?.name}
        onDone={(name) => set(name ? { name, km } : undefined)}
      />
      {siding && (
        <TextBox
          label={nameOfKey("km")}
          value={km}
          narrow
          onDone={(typed) => set({ ...siding, km: numberOf(typed) })}
        />
      )}
    </>
  );
}

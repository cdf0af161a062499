import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { t, text } from "../language";
import { boot } from "./boot";
import { Diagram } from "./Diagram";
import { type Line, whole } from "./document";
import { Downloads, Upload } from "./Files";
import { Button, Keys, TextBox } from "./fields";
import { addPost } from "./layout";
import { nameOfKey } from "./names";
import { Posts } from "./Posts";
import { Plans } from "./plans/Plans";
import { Sections, trackNames } from "./Sections";
import * as store from "./store";
import { Timetable } from "./Timetable";
import { Preview } from "./uploads/Preview";
import { kept, pending } from "./uploads/pending";
import { Report } from "./uploads/Report";
import { Verdicts } from "./Verdicts";

const FIRST_GAP_KM = 5;

const tabNames = {
  post: text("Posts"),
  section: text("Sections"),
  plan: text("Track plans"),
  train: text("Timetable"),
  file: text("Files"),
};

export function Editor() {
  const line = store.line.value;
  const trouble = store.trouble.value && (
    <p class="note error trouble" role="alert">
      {t(store.trouble.value)}
    </p>
  );
  if (pending.value) return <Preview of={pending.value}>{trouble}</Preview>;
  return line ? <Workbench line={line} trouble={trouble} /> : <Beginning trouble={trouble} />;
}

function Beginning({ trouble }: { trouble: ComponentChildren }) {
  const [tracks, setTracks] = useState("1");
  function draw(): void {
    const line = whole({ name: t("New line") });
    const [first, second] = [0, FIRST_GAP_KM].map(
      (km, count) => addPost(line, `${t("New station")} ${"AB"[count]}`, "station", km, undefined, false).id,
    );
    const { system } = boot.vocabulary.usual[tracks === "2" ? 1 : 0];
    line.section.push({ from: first ?? "", to: second ?? "", system });
    store.replaceLine(line);
  }
  return (
    <div class="beginning">
      <h2 class="enamel">{t("Bring your own railway")}</h2>
      <div class="sheet">
        <Upload />
        {trouble}
      </div>
      <div class="sheet">
        <fieldset class="field choices">
          <legend>{t("With no file, you can begin with two stations and build on.")}</legend>
          {trackNames().map(([value, name]) => (
            <label key={value}>
              <input
                type="radio"
                name="tracks"
                checked={value === tracks}
                onChange={() => setTracks(value)}
              />
              {name}
              <span class="rails-sample" data-tracks={value} />
            </label>
          ))}
        </fieldset>
        <Button main label={t("Draw a line")} onPress={draw} />
      </div>
    </div>
  );
}

function Notice({ notice: { text, choices = [] } }: { notice: store.Notice }) {
  return (
    <div class="note notice" role="alert">
      <p>{text}</p>
      <div class="buttons">
        {choices.map(([label, choose]) => (
          <Button key={label} main label={label} onPress={choose} />
        ))}
        <Button
          label={t("Close")}
          onPress={() => {
            store.notice.value = null;
          }}
        />
      </div>
    </div>
  );
}

function show([table, index]: ReadonlyArray<string | number>): void {
  store.tab.value = table === "post" || table === "section" || table === "train" ? table : "file";
  if (table === "train") store.chosenTrain.value = Number(index);
  setTimeout(() => {
    const row = document.getElementById(`${table}-${index}`);
    row?.scrollIntoView({ block: "center" });
    (
      document.querySelector<HTMLElement>("[aria-invalid]") ??
      row?.querySelector<HTMLElement>("input, select")
    )?.focus();
  }, 50);
}

function Workbench({ line, trouble }: { line: Line; trouble: ComponentChildren }) {
  const shown = store.tab.value;
  return (
    <>
      <div class="case">
        <Toolbar line={line} />
        <Diagram line={line} onPick={(table, index) => show([table, index])} />
      </div>
      {trouble}
      {store.notice.value && <Notice notice={store.notice.value} />}
      {kept.value && <Report opened={kept.value} />}
      <div class="bench">
        <div>
          <Tabs />
          <div class="sheet" role="tabpanel" aria-label={t(tabNames[shown])}>
            {shown === "post" && <Posts line={line} />}
            {shown === "section" && <Sections line={line} />}
            {shown === "plan" && <Plans line={line} />}
            {shown === "train" && <Timetable line={line} />}
            {shown === "file" && <Whole line={line} />}
          </div>
        </div>
        <Verdicts line={line} onShow={show} />
      </div>
    </>
  );
}

/** They stay in sight, so that a slip far down a long page can be undone there. */
function Tabs() {
  const { past, future, tab } = store;
  return (
    <div class="tabs-and-history">
      <div class="leaves" role="tablist">
        {(Object.keys(tabNames) as store.Tab[]).map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            aria-selected={name === tab.value}
            onClick={() => {
              tab.value = name;
            }}
          >
            {t(tabNames[name])}
          </button>
        ))}
      </div>
      <div class="boxes">
        {" "}
        <Button
          repeats
          label={t("Undo")}
          off={!past.value.length}
          onPress={() => store.travel(past, future)}
        />
        <Button
          repeats
          label={t("Redo")}
          off={!future.value.length}
          onPress={() => store.travel(future, past)}
        />
      </div>
    </div>
  );
}

function Toolbar({ line }: { line: Line }) {
  const { unsaved, attempt, save } = store;
  const start = () =>
    attempt(async () => location.assign(`${boot.links.newRailway}?line=${(await save()).id}`));
  return (
    <div class="boxes toolbar">
      <TextBox
        label={nameOfKey("name")}
        value={line.name}
        flawed={store.isFlawed("name")}
        onDone={(name) => store.edit((draft) => Object.assign(draft, { name }))}
      />
      <Button label={unsaved.value ? t("Save") : t("Saved")} onPress={() => attempt(save)} />
      <Button main label={t("Start a railway")} off={!!store.review.value?.flaw} onPress={start} />
    </div>
  );
}

function Whole({ line }: { line: Line }) {
  const saved = store.saved.value;
  const fields = boot.vocabulary.line.filter(({ key }) => key !== "format");
  return (
    <>
      <h2>{t("Upload")}</h2>
      <Upload />
      <h2>{t("Download")}</h2>
      <Downloads />
      <h2>{t("The whole line")}</h2>
      <div class="boxes">
        <Keys fields={fields} table={line} line={line} flawed={store.isFlawed} change={store.edit} />
      </div>
      {saved && (
        <div class="buttons">
          <Button label={t("Save as a copy")} onPress={() => store.attempt(() => store.save(true))} />
          <a class="button plain" href={`${boot.links.lines}${saved.id}/delete/`}>
            {t("Delete the line")}
          </a>
        </div>
      )}
    </>
  );
}

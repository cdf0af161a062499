import type { ComponentChildren } from "preact";
import { t } from "../language";
import { boot } from "./boot";
import { addStation } from "./changes";
import { Diagram } from "./Diagram";
import { type Line, whole } from "./document";
import { Downloads, Report, Upload } from "./Files";
import { Button, Keys, TextBox } from "./fields";
import { Posts } from "./Posts";
import { Sections } from "./Sections";
import * as store from "./store";
import { Timetable } from "./Timetable";
import { Verdicts } from "./Verdicts";
import { nameOfKey, tabNames, words } from "./words";

export function Editor() {
  const line = store.line.value;
  const trouble = store.trouble.value && (
    <p class="note error trouble" role="alert">
      {t(store.trouble.value)}
    </p>
  );
  return line ? <Workbench line={line} trouble={trouble} /> : <Beginning trouble={trouble} />;
}

function Beginning({ trouble }: { trouble: ComponentChildren }) {
  function draw(): void {
    const line = whole({ name: t(words.newLine) });
    for (const letter of "AB") addStation(line, `${t(words.newStation)} ${letter}`);
    store.replaceLine(line);
  }
  return (
    <div class="beginning">
      <h2 class="enamel">{t(words.bringYourOwn)}</h2>
      <div class="sheet">
        <Upload />
        {trouble}
      </div>
      <div class="sheet">
        <p>{t(words.noFile)}</p>
        <Button label={words.drawLine} onPress={draw} />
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
      {store.notes.value && <Report told={store.notes.value} />}
      <div class="bench">
        <div>
          <div class="leaves" role="tablist">
            {(Object.keys(tabNames) as store.Tab[]).map((name) => (
              <button
                key={name}
                type="button"
                role="tab"
                aria-selected={name === shown}
                onClick={() => {
                  store.tab.value = name;
                }}
              >
                {t(tabNames[name])}
              </button>
            ))}
          </div>
          <div class="sheet" role="tabpanel" aria-label={t(tabNames[shown])}>
            {shown === "post" && <Posts line={line} />}
            {shown === "section" && <Sections line={line} />}
            {shown === "train" && <Timetable line={line} />}
            {shown === "file" && <Whole line={line} />}
          </div>
        </div>
        <Verdicts line={line} onShow={show} />
      </div>
    </>
  );
}

function Toolbar({ line }: { line: Line }) {
  const { past, future, unsaved, attempt, save } = store;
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
      <Button label={words.undo} off={!past.value.length} onPress={() => store.travel(past, future)} />
      <Button label={words.redo} off={!future.value.length} onPress={() => store.travel(future, past)} />
      <Button label={unsaved.value ? words.save : words.saved} onPress={() => attempt(save)} />
      <Button main label={words.start} off={!!store.review.value?.flaw} onPress={start} />
    </div>
  );
}

function Whole({ line }: { line: Line }) {
  const saved = store.saved.value;
  const fields = boot.vocabulary.line.filter(({ key }) => key !== "format");
  return (
    <>
      <h2>{t(words.upload)}</h2>
      <Upload />
      <h2>{t(words.download)}</h2>
      <Downloads />
      <h2>{t(words.wholeLine)}</h2>
      <div class="boxes">
        <Keys fields={fields} table={line} line={line} flawed={store.isFlawed} change={store.edit} />
      </div>
      {saved && (
        <div class="buttons">
          <Button label={words.saveCopy} onPress={() => store.attempt(() => store.save(true))} />
          <a class="button plain" href={`${boot.links.lines}${saved.id}/delete/`}>
            {t(words.deleteLine)}
          </a>
        </div>
      )}
    </>
  );
}

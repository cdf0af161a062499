/** Files in and out, and what an import has to report. */

import { batch } from "@preact/signals";
import { useId, useState } from "preact/hooks";
import type { Level, Note, Opened, Question, Text } from "../generated/wire";
import { fill, t, text } from "../language";
import { boot } from "./boot";
import { whole } from "./document";
import { Button, type Option, Select } from "./fields";
import { ask, Refusal, refusal, saveAs, send } from "./server";
import { attempt, busy, chosenTrain, line, notes, replaceLine } from "./store";

const MOST_SHOWN = 300;

const levelNames: Record<Level, Text> = {
  "left-out": text("Left out"),
  repaired: text("Repaired"),
  warning: text("Warnings"),
};

type Answers = Record<string, string>;

/** Cells from the clipboard that are a timetable of their own. */
export const importFile = (file: File) =>
  attempt(async () => {
    const form = new FormData();
    form.set("file", file);
    form.set("draft", new Blob([JSON.stringify({ document: line.value })]));
    const opened = await ask<Opened>("import", form);
    replaceLine(whole(opened.document));
    notes.value = opened.notes;
  });

export function Upload() {
  const [use, setUse] = useState("add");
  const [asked, setAsked] = useState<{ file: File; answers: Answers; question: Question } | null>(null);
  const id = useId();
  const uses: Option[] = [
    ["add", t("Add its trains to the timetable")],
    ["replace", t("Replace the timetable with its trains")],
    ["new", t("Replace the whole line")],
  ];

  const upload = (file: File, answers: Answers = {}) =>
    attempt(async () => {
      setAsked(null);
      if (file.size > boot.maxUploadBytes)
        throw refusal(
          fill(text("The file is larger than {limit} MB, which is the limit."), {
            limit: boot.maxUploadBytes / 1e6,
          }),
        );
      const form = new FormData();
      form.set("file", file);
      for (const [option, answer] of Object.entries(answers)) form.set(option, answer);
      if (line.value && use !== "new")
        form.set("draft", new Blob([JSON.stringify({ document: line.value })]));
      if (use === "replace") form.set("replace", "yes");
      try {
        const opened = await ask<Opened>("import", form);
        batch(() => {
          replaceLine(whole(opened.document));
          [notes.value, chosenTrain.value] = [opened.notes, 0];
        });
      } catch (error) {
        const question = error instanceof Refusal && error.setback.question;
        if (question) setAsked({ file, answers, question });
        if (!question || question.option in answers) throw error;
      }
    });

  return (
    <>
      {line.value && (
        <Select label={t("What is the file for?")} value={use} options={uses} onChoose={setUse} />
      )}
      <div class="field">
        <label for={id}>{t("Choose a file")}</label>
        <p class="quiet">
          {t(
            "An XPLN workbook, a timetable as a spreadsheet (xlsx, ods, csv), a GTFS feed (zip) or a line file (toml). At most {limit} MB.",
            { limit: boot.maxUploadBytes / 1e6 },
          )}
        </p>
        <input
          id={id}
          type="file"
          disabled={busy.value}
          onChange={({ currentTarget: input }) => {
            const file = input.files?.[0];
            if (file) upload(file);
            input.value = ""; // so that the same file can be chosen again, once it is corrected
          }}
        />
      </div>
      {busy.value && <progress aria-label={t("Working …")} />}
      {asked && (
        <Ask
          key={asked.question.option}
          question={asked.question}
          onAnswer={(answer) => upload(asked.file, { ...asked.answers, [asked.question.option]: answer })}
        />
      )}
    </>
  );
}

function Ask({ question, onAnswer }: { question: Question; onAnswer: (answer: string) => void }) {
  const [first = "", last = ""] = question.answers.map(([value]) => value);
  const today = new Date().toLocaleDateString("sv"); // which is written as ISO 8601
  const [answer, setAnswer] = useState(
    question.option === "day" && first <= today && today <= last ? today : first,
  );
  return (
    <div class="boxes">
      {question.option === "day" ? (
        <label class="box">
          {t("Which day's trains?")}
          <input
            type="date"
            min={first}
            max={last}
            value={answer}
            onInput={(event) => setAnswer(event.currentTarget.value)}
          />
        </label>
      ) : (
        <Select label={t("Which route?")} value={answer} options={question.answers} onChoose={setAnswer} />
      )}
      <Button main label={t("Go on")} onPress={() => onAnswer(answer)} />
    </div>
  );
}

export function Downloads() {
  const download = (format: string) => () =>
    attempt(async () => {
      const response = await send("download", { document: line.value, format });
      const [, plain, encoded] =
        /filename="(.+)"|utf-8''(.+)/.exec(response.headers.get("Content-Disposition") ?? "") ?? [];
      saveAs(plain ?? decodeURIComponent(encoded ?? `line.${format}`), await response.blob());
    });
  return (
    <div class="buttons">
      <Button label={t("Line file")} onPress={download("toml")} />
      <Button label={t("Timetable as xlsx")} onPress={download("xlsx")} />
      <Button label={t("Timetable as CSV")} onPress={download("csv")} />
    </div>
  );
}

const placeOf = ({ sheet, row }: Note) => [sheet, row && t("row {row}", { row })].filter(Boolean).join(", ");

export function Report({ told }: { told: readonly Note[] }) {
  const asText = () =>
    told.map((note) => [t(levelNames[note.level]), placeOf(note), t(note.text)].join("\t")).join("\n");
  return (
    <section class="sheet import-report" aria-label={t("What the import changed")}>
      <div class="heading">
        <h2>
          {t(
            told.length ? text("What the import changed") : text("The file is read, and nothing was changed"),
          )}
        </h2>
        <div class="buttons">
          {told.length > 0 && (
            <Button
              label={t("Download the report")}
              onPress={() => saveAs("import.txt", new Blob([asText()]))}
            />
          )}
          <Button
            label={t("Close")}
            onPress={() => {
              notes.value = null;
            }}
          />
        </div>
      </div>
      {(Object.keys(levelNames) as Level[]).map((level) => {
        const its = told.filter((note) => note.level === level);
        return (
          its.length > 0 && (
            <details key={level} open={level === "left-out" || told.length < 12}>
              <summary>
                {t(levelNames[level])}: {its.length}
              </summary>
              <ul class="findings">
                {its.slice(0, MOST_SHOWN).map((note, index) => (
                  <li key={index}>
                    {placeOf(note) && <span class="quiet">{placeOf(note)}: </span>}
                    {t(note.text)}
                  </li>
                ))}
                {its.length > MOST_SHOWN && (
                  <li class="quiet">{t("The rest is in the report, which can be downloaded.")}</li>
                )}
              </ul>
            </details>
          )
        );
      })}
    </section>
  );
}

/** Files in and out, and what an import has to report. */
import { batch } from "@preact/signals";
import { useId, useState } from "preact/hooks";
import type { Level, Note, Opened, Question } from "../generated/wire";
import { fill, t } from "../language";
import { boot } from "./boot";
import { whole } from "./document";
import { Button, type Option, Select } from "./fields";
import { ask, Refusal, refusal, saveAs, send } from "./server";
import { attempt, busy, chosenTrain, line, notes, replaceLine } from "./store";
import { levelNames, words } from "./words";

const MOST_SHOWN = 300;

type Answers = Record<string, string>;

export function Upload() {
  const [use, setUse] = useState("add");
  const [asked, setAsked] = useState<{ file: File; answers: Answers; question: Question } | null>(null);
  const id = useId();
  const uses: Option[] = [
    ["add", t(words.addTrains)],
    ["replace", t(words.replaceTrains)],
    ["new", t(words.replaceLine)],
  ];

  const upload = (file: File, answers: Answers = {}) =>
    attempt(async () => {
      setAsked(null);
      if (file.size > boot.maxUploadBytes)
        throw refusal(fill(words.tooLarge, { limit: boot.maxUploadBytes / 1e6 }));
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
      {line.value && <Select label={t(words.whatTheFileDoes)} value={use} options={uses} onChoose={setUse} />}
      <div class="field">
        <label for={id}>{t(words.chooseFile)}</label>
        <p class="quiet">{t(words.fileKinds, { limit: boot.maxUploadBytes / 1e6 })}</p>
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
      {busy.value && <progress aria-label={t(words.working)} />}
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
          {t(words.whichDay)}
          <input
            type="date"
            min={first}
            max={last}
            value={answer}
            onInput={(event) => setAnswer(event.currentTarget.value)}
          />
        </label>
      ) : (
        <Select label={t(words.whichRoute)} value={answer} options={question.answers} onChoose={setAnswer} />
      )}
      <Button main label={words.goOn} onPress={() => onAnswer(answer)} />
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
      <Button label={words.downloadLine} onPress={download("toml")} />
      <Button label={words.downloadXlsx} onPress={download("xlsx")} />
      <Button label={words.downloadCsv} onPress={download("csv")} />
    </div>
  );
}

const placeOf = ({ sheet, row }: Note) => [sheet, row && t(words.row, { row })].filter(Boolean).join(", ");

export function Report({ told }: { told: readonly Note[] }) {
  const asText = () =>
    told.map((note) => [t(levelNames[note.level]), placeOf(note), t(note.text)].join("\t")).join("\n");
  return (
    <section class="sheet import-report" aria-label={t(words.report)}>
      <div class="heading">
        <h2>{t(told.length ? words.report : words.nothingToReport)}</h2>
        <div class="buttons">
          {told.length > 0 && (
            <Button label={words.downloadReport} onPress={() => saveAs("import.txt", new Blob([asText()]))} />
          )}
          <Button
            label={words.close}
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
                {its.length > MOST_SHOWN && <li class="quiet">{t(words.restInReport)}</li>}
              </ul>
            </details>
          )
        );
      })}
    </section>
  );
}

/** What came in, and what an import has to report. */
import type { Level, Note, Opened, Text } from "../../generated/wire";
import { t, text } from "../../language";
import { Button } from "../fields";
import { saveAs } from "../server";
import { kept } from "./pending";

const MOST_SHOWN = 300;

const levelNames: Record<Level, Text> = {
  "left-out": text("Left out"),
  repaired: text("Repaired"),
  warning: text("Warnings"),
};

const placeOf = ({ sheet, row }: Note) => [sheet, row && t("row {row}", { row })].filter(Boolean).join(", ");

export function Findings({ notes, open }: { notes: readonly Note[]; open: boolean }) {
  return (
    <>
      {(Object.keys(levelNames) as Level[]).map((level) => {
        const its = notes.filter((note) => note.level === level);
        return (
          its.length > 0 && (
            <details key={level} open={open && (level === "left-out" || notes.length < 12)}>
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
    </>
  );
}

export function CameIn({ opened }: { opened: Opened }) {
  return (
    <ul>
      {opened.summary?.sentences.map((sentence) => (
        <li key={sentence.en}>{t(sentence)}</li>
      ))}
    </ul>
  );
}

/** It stays above the draft once the file is kept, for putting right what it names. */
export function Report({ opened }: { opened: Opened }) {
  const asText = () =>
    [
      ...(opened.summary?.sentences.map((sentence) => t(sentence)) ?? []),
      ...opened.notes.map((note) => [t(levelNames[note.level]), placeOf(note), t(note.text)].join("\t")),
    ].join("\n");
  return (
    <section class="sheet import-report" aria-label={t("What came in")}>
      <div class="heading">
        <h2>{t("What came in")}</h2>
        <div class="buttons">
          <Button
            label={t("Download the report")}
            onPress={() => saveAs("import.txt", new Blob([asText()]))}
          />
          <Button
            label={t("Close")}
            onPress={() => {
              kept.value = null;
            }}
          />
        </div>
      </div>
      <CameIn opened={opened} />
      <Findings notes={opened.notes} open={false} />
    </section>
  );
}

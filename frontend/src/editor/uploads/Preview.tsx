/** A file as it was understood. The draft is left alone until the user keeps it. */
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { t } from "../../language";
import { whole } from "../document";
import { Button } from "../fields";
import { busy, chosenTrain, trouble } from "../store";
import { Columns } from "./Columns";
import { FileChoice } from "./FileChoice";
import { isRead, keep, type Pending, pending, upload } from "./pending";
import { Ask } from "./Questions";
import { CameIn, Findings } from "./Report";
import { Trains } from "./Trains";

function discard(): void {
  [pending.value, trouble.value, chosenTrain.value] = [null, null, 0];
}

export function Preview({
  of: { file, use, answers, outcome },
  children,
}: {
  of: Pending;
  children: ComponentChildren;
}) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [file]);
  const { questions = [], excerpts = [] } = outcome.choices ?? {};
  const opened = isRead(outcome) ? outcome : null;
  const isAsking = questions.some(({ chosen }) => !chosen);
  const asked = new Set(questions.map(({ option }) => option));
  const isAnswered = Object.values(answers).some(Boolean);
  const hasDoubts = excerpts.some(({ columns }) => columns.some(({ doubtful }) => doubtful));
  const { added = [], replaced = [] } = opened?.summary ?? {};
  // A feed's first question is no fault, but a day without trains is.
  const cause =
    isRead(outcome) || (isAsking && !answers[outcome.question?.option ?? ""]) ? null : outcome.text;
  return (
    <section class="preview" aria-label={t("The file as it was understood")} aria-busy={busy.value}>
      <div class="sheet">
        <div class="heading">
          <h2 ref={heading} tabIndex={-1}>
            {t("Is this what {name} says?", { name: file.name })}
          </h2>
          <div class="buttons">
            <Button main label={t("Keep it")} off={!opened} onPress={() => opened && keep(opened)} />
            {isAnswered && <Button label={t("Forget my answers")} onPress={() => upload(file, use)} />}
            <Button label={t("Discard it")} onPress={discard} />
          </div>
        </div>
        {children}
        {cause && (
          <p class="note error" role="alert">
            {t(cause)}
          </p>
        )}
        {opened && <CameIn opened={opened} />}
        {questions.map((question) => (
          <Ask key={question.option} question={question} />
        ))}
        {opened && <Findings notes={opened.notes.filter(({ option }) => !asked.has(option))} open />}
      </div>
      {opened && added.length + replaced.length > 0 && (
        <div class="sheet">
          <Trains line={whole(opened.document)} numbers={new Set([...added, ...replaced])} />
        </div>
      )}
      <div class="sheet">
        {excerpts.length > 0 && (
          <details open={hasDoubts || isAnswered || !opened}>
            <summary>{t("Say what the columns are")}</summary>
            {excerpts.map((excerpt) => (
              <Columns key={excerpt.sheet} excerpt={excerpt} answers={answers} />
            ))}
          </details>
        )}
        <FileChoice use={use} />
      </div>
    </section>
  );
}

/** What a file leaves open. */
import { useState } from "preact/hooks";
import type { Question } from "../../generated/wire";
import { t } from "../../language";
import { Button, Switch, TextBox } from "../fields";
import { busy } from "../store";
import { answer } from "./pending";

const MOST_ROUTES_SHOWN = 40;
const NEVER = "never";

type Asked = { question: Question };

export function Ask({ question }: Asked) {
  const { option } = question;
  const Answer =
    option === "route" ? Routes : option === "day" ? Day : option.startsWith("days ") ? Days : OneOf;
  return (
    <fieldset class="question" data-open={!question.chosen || undefined} disabled={busy.value}>
      <legend>{t(question.text)}</legend>
      <div class="boxes">
        <Answer key={question.chosen} question={question} />
      </div>
    </fieldset>
  );
}

function OneOf({ question: { option, answers, chosen } }: Asked) {
  return (
    <>
      {answers.map(([value, name]) => (
        <label key={value} class="tick-box">
          <input
            type="radio"
            name={option}
            checked={value === chosen}
            onChange={() => answer(option, value)}
          />
          {t(name)}
        </label>
      ))}
    </>
  );
}

function Ticks(props: Asked & { joint: string; shown?: Question["answers"] }) {
  const { option, answers, chosen } = props.question;
  const [ticked, setTicked] = useState(chosen.split(props.joint));
  const said = answers.flatMap(([value]) => (ticked.includes(value) ? [value] : [])).join(props.joint);
  return (
    <>
      {(props.shown ?? answers).map(([value, name]) => (
        <Switch
          key={value}
          label={t(name)}
          on={ticked.includes(value)}
          onSet={(on) => setTicked(on ? [...ticked, value] : ticked.filter((each) => each !== value))}
        />
      ))}
      <Button
        main={!chosen}
        label={t("Go on")}
        off={!said || said === chosen}
        onPress={() => answer(option, said)}
      />
    </>
  );
}

function Days({ question }: Asked) {
  return (
    <>
      <Ticks question={question} joint=" " />
      <Button
        label={t("Leave these trains out")}
        pressed={question.chosen === NEVER}
        onPress={() => answer(question.option, question.chosen === NEVER ? "" : NEVER)}
      />
    </>
  );
}

function Routes({ question }: Asked) {
  const [sought, setSought] = useState("");
  const chosen = question.chosen.split("\n");
  const shown = question.answers
    .filter(([id, name]) => chosen.includes(id) || name.en.toLowerCase().includes(sought.toLowerCase()))
    .sort(([a], [b]) => Number(chosen.includes(b)) - Number(chosen.includes(a)))
    .slice(0, MOST_ROUTES_SHOWN);
  return (
    <>
      {question.answers.length > MOST_ROUTES_SHOWN && (
        <TextBox eager label={t("Find a route")} value={sought} onDone={setSought} />
      )}
      <Ticks question={question} joint={"\n"} shown={shown} />
    </>
  );
}

function Day({ question: { option, answers, chosen, text } }: Asked) {
  const [first = "", last = ""] = answers.map(([value]) => value);
  const today = new Date().toLocaleDateString("sv"); // which is written as ISO 8601
  const [day, setDay] = useState(chosen || (first <= today && today <= last ? today : first));
  return (
    <>
      <input
        type="date"
        aria-label={t(text)}
        min={first}
        max={last}
        value={day}
        onInput={(event) => setDay(event.currentTarget.value)}
      />
      <Button
        main={!chosen}
        label={t("Go on")}
        off={!day || day === chosen}
        onPress={() => answer(option, day)}
      />
    </>
  );
}

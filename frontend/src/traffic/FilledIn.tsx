import { Fragment } from "preact";
import { boot } from "../boot";
import { Formula } from "../controls/Formula";
import type { Call, FormView, Paragraph, Text } from "../generated/wire";
import { t, text } from "../language";
import { clockTime } from "../time";
import "./forms.css";

export const formStatus: Record<FormView["status"], Text> = {
  owed: text("to be handed over"),
  applies: text("in force"),
  void: text("no longer in force"),
};

/** A form as it is printed: boxes for who and when, and between them what it says. */
export function FilledIn({ form }: { form: FormView }) {
  return (
    <article class="filled-in" data-status={form.status}>
      <header>
        <div>
          <span>{boot.name}</span>
          <h3>{t(form.title)}</h3>
        </div>
        {form.code && <strong>{form.code}</strong>}
      </header>
      <dl>
        {form.train && <Box name={t("Train")} value={form.train} />}
        <Box name={t("Day")} value={t(form.day)} />
        <Box name={t("Written")} value={clockTime(form.at_ms)} />
      </dl>
      <dl>
        <Box name={t("To")} value={t(form.holder)} />
      </dl>
      <Paragraphs form={form} />
      <dl>
        <Box name={t("From")} value={t(form.issuer)} />
        <Box name={t("Status")} value={t(formStatus[form.status])} />
      </dl>
    </article>
  );
}

function Box({ name, value }: { name: string; value: string }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{value}</dd>
    </div>
  );
}

export function Paragraphs({ form }: { form: FormView }) {
  return (
    <div class="paragraphs">
      {form.paragraphs.map(({ words, figures, calls }) => (
        <Fragment key={words.en}>
          <Formula text={words} />
          {figures && <Figures figures={figures} />}
          {calls && <Timings calls={calls} />}
        </Fragment>
      ))}
    </div>
  );
}

function Figures({ figures }: Required<Pick<Paragraph, "figures">>) {
  return (
    <table>
      <tbody>
        {figures.map(([name, value]) => (
          <tr key={name.en}>
            <th scope="row">{t(name)}</th>
            <td>{t(value)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Timings({ calls }: { calls: readonly Call[] }) {
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">{t("Station")}</th>
          <th scope="col">{t("Arr.")}</th>
          <th scope="col">{t("Dep.")}</th>
        </tr>
      </thead>
      <tbody>
        {calls.map(({ station, arrival_ms, departure_ms }) => (
          <tr key={`${station} ${arrival_ms}`}>
            <th scope="row">{station}</th>
            <td>{arrival_ms !== null && clockTime(arrival_ms)}</td>
            <td>{departure_ms !== null && clockTime(departure_ms)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

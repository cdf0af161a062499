import { useState } from "preact/hooks";
import { boot } from "../boot";
import { Formula } from "../controls/Formula";
import type { FormView, Text } from "../generated/wire";
import { t, text } from "../language";
import { Panel } from "../panels/Panel";
import { clockTime } from "../time";
import { Printable } from "./Printable";

const formStatus: Record<FormView["status"], Text> = {
  owed: text("to be handed over"),
  applies: text("in force"),
  void: text("no longer in force"),
};

const heading = ({ code, title }: FormView) => `${code} ${t(title)}`.trim();

/** The forms that the seat holds or has written. Those who hold them on the move see their words at once. */
export function Forms({ forms, spread }: { forms: readonly FormView[]; spread?: boolean }) {
  const [open, setOpen] = useState<FormView>();
  if (!forms.length) return null;
  return (
    <Panel name="forms" title={t("Forms")}>
      <ul>
        {forms.map((form) => (
          <li key={`${form.at_ms} ${form.holder.en} ${form.text.en}`} data-status={form.status}>
            <button type="button" aria-haspopup="dialog" onClick={() => setOpen(form)}>
              <strong>{heading(form)}</strong>
              <small>
                {[form.train && `${t("Train")} ${form.train}`, t(formStatus[form.status])]
                  .filter(Boolean)
                  .join(" · ")}
              </small>
              {spread && form.status === "applies" && <Formula text={form.text} />}
            </button>
          </li>
        ))}
      </ul>
      {open && (
        <Printable title={heading(open)} onClose={() => setOpen(undefined)}>
          <FilledIn form={open} />
        </Printable>
      )}
    </Panel>
  );
}

function FilledIn({ form }: { form: FormView }) {
  return (
    <article class="filled-in" data-status={form.status}>
      <header>
        <span>{boot.name}</span>
        <strong>{form.code}</strong>
      </header>
      <h3>{t(form.title)}</h3>
      <dl>
        <dt>{t("To")}</dt>
        <dd>{t(form.holder)}</dd>
      </dl>
      <Formula text={form.text} />
      <dl>
        <dt>{t("Written")}</dt>
        <dd>{clockTime(form.at_ms)}</dd>
        <dt>{t("Status")}</dt>
        <dd>{t(formStatus[form.status])}</dd>
        <dt>{t("From")}</dt>
        <dd>{t(form.issuer)}</dd>
      </dl>
    </article>
  );
}

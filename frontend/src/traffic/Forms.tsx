import { useState } from "preact/hooks";
import { boot } from "../boot";
import { Formula } from "../controls/Formula";
import type { FormView } from "../generated/wire";
import { t } from "../language";
import { Panel } from "../panels/Panel";
import { clockTime } from "../time";
import { Printable } from "./Printable";
import { formStatus, trafficWords } from "./words";

const heading = ({ code, title }: FormView) => `${code} ${t(title)}`.trim();

/** The forms that the seat holds or has written. Those who hold them on the move see their words at once. */
export function Forms({ forms, spread }: { forms: readonly FormView[]; spread?: boolean }) {
  const [open, setOpen] = useState<FormView>();
  if (!forms.length) return null;
  return (
    <Panel name="forms" title={t(trafficWords.forms)}>
      <ul>
        {forms.map((form) => (
          <li key={`${form.at_ms} ${form.holder.en} ${form.text.en}`} data-status={form.status}>
            <button type="button" aria-haspopup="dialog" onClick={() => setOpen(form)}>
              <strong>{heading(form)}</strong>
              <small>
                {[form.train && `${t(trafficWords.train)} ${form.train}`, t(formStatus[form.status])]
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
        <dt>{t(trafficWords.to)}</dt>
        <dd>{t(form.holder)}</dd>
      </dl>
      <Formula text={form.text} />
      <dl>
        <dt>{t(trafficWords.issued)}</dt>
        <dd>{clockTime(form.at_ms)}</dd>
        <dt>{t(trafficWords.status)}</dt>
        <dd>{t(formStatus[form.status])}</dd>
        <dt>{t(trafficWords.from)}</dt>
        <dd>{t(form.issuer)}</dd>
      </dl>
    </article>
  );
}

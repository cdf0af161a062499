import { useState } from "preact/hooks";
import type { FormView } from "../generated/wire";
import { t } from "../language";
import { Panel } from "../panels/Panel";
import { FilledIn, formStatus, Paragraphs } from "./FilledIn";
import { Printable } from "./Printable";

const keyOf = ({ at_ms, holder, text }: FormView) => `${at_ms} ${holder.en} ${text.en}`;
const heading = ({ code, title }: FormView) => `${code} ${t(title)}`.trim();

/** The forms that the seat holds or has written. Those who hold them on the move see their words at once. */
export function Forms({ forms, spread }: { forms: readonly FormView[]; spread?: boolean }) {
  const [chosen, setChosen] = useState<string>();
  // Looked up afresh, so that a form which lapses while it is open says so.
  const open = forms.find((form) => keyOf(form) === chosen);
  if (!forms.length) return null;
  return (
    <Panel name="forms" title={t("Forms")}>
      <ul>
        {forms.map((form) => (
          <li key={keyOf(form)} data-status={form.status}>
            <button type="button" aria-haspopup="dialog" onClick={() => setChosen(keyOf(form))}>
              <strong>{heading(form)}</strong>
              <small>
                {[form.train && `${t("Train")} ${form.train}`, t(formStatus[form.status])]
                  .filter(Boolean)
                  .join(" · ")}
              </small>
            </button>
            {spread && form.status === "applies" && <Paragraphs form={form} />}
          </li>
        ))}
      </ul>
      {open && (
        <Printable title={heading(open)} onClose={() => setChosen(undefined)}>
          <FilledIn form={open} />
        </Printable>
      )}
    </Panel>
  );
}

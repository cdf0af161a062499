import { useState } from "preact/hooks";
import type { FormationView, RemarkView, Text } from "../generated/wire";
import { t, text } from "../language";
import { Panel } from "../panels/Panel";
import { Printable } from "../traffic/Printable";
import { Rake } from "./Rake";
import { VehicleList } from "./VehicleList";

const remarkStatus: Record<RemarkView["status"], Text> = {
  fails: text("Fails"),
  unchecked: text("Not checked"),
  note: text("Note"),
};

const formationStatus: Record<FormationView["status"], Text> = {
  unexamined: text("Not examined"),
  examined: text("Waiting for S 8"),
  fails: text("Not in order"),
  ready: text("Reported on S 8"),
};

/** A guard's own train, or those that stand at a station. */
export function Formations({ formations }: { formations: readonly FormationView[] }) {
  if (!formations.length) return null;
  return (
    <Panel name="formations" title={t("Train formation")}>
      {formations.map((formation) => (
        <Formation key={formation.train} formation={formation} />
      ))}
    </Panel>
  );
}

function Formation({ formation }: { formation: FormationView }) {
  const [open, setOpen] = useState(false);
  const { train, status, defect, vehicles } = formation;
  return (
    <article class="formation" data-status={status}>
      <header>
        <h3>{t("Train {train}", { train })}</h3>
        <strong>{t(formationStatus[status])}</strong>
        <button type="button" class="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
          {t("Vehicle list")}&nbsp;…
        </button>
      </header>
      {defect && <p class="defect">{t(defect)}</p>}
      <Remarks formation={formation} />
      <Rake vehicles={vehicles} />
      {open && (
        <Printable title={t("Vehicle list of train {train}", { train })} onClose={() => setOpen(false)}>
          <dl class="figures">
            {formation.figures.map(([name, value]) => (
              <div key={name.en}>
                <dt>{t(name)}</dt>
                <dd>{t(value)}</dd>
              </div>
            ))}
          </dl>
          <Remarks formation={formation} />
          <VehicleList vehicles={vehicles} />
        </Printable>
      )}
    </article>
  );
}

function Remarks({ formation }: { formation: FormationView }) {
  return (
    <ul class="formation-remarks">
      {formation.remarks.map(({ status, text }) => (
        <li key={text.en} data-status={status}>
          <strong>{t(remarkStatus[status])}.</strong> {t(text)}
        </li>
      ))}
    </ul>
  );
}

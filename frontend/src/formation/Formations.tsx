import { useState } from "preact/hooks";
import type { FormationView } from "../generated/wire";
import { t } from "../language";
import { Panel } from "../panels/Panel";
import { Printable } from "../traffic/Printable";
import { Rake } from "./Rake";
import { VehicleList } from "./VehicleList";
import { formationStatus, remarkStatus, formationWords as say } from "./words";

/** A guard's own train, or those that stand at a station. */
export function Formations({ formations }: { formations: readonly FormationView[] }) {
  if (!formations.length) return null;
  return (
    <Panel name="formations" title={t(say.title)}>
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
        <h3>{t(say.train, { train })}</h3>
        <strong>{t(formationStatus[status])}</strong>
        <button type="button" class="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
          {t(say.list)}&nbsp;…
        </button>
      </header>
      {defect && <p class="defect">{t(defect)}</p>}
      <Remarks formation={formation} />
      <Rake vehicles={vehicles} />
      {open && (
        <Printable title={t(say.listOf, { train })} onClose={() => setOpen(false)}>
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

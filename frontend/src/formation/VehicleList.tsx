import { Fragment } from "preact";
import { useState } from "preact/hooks";
import { ControlList } from "../controls/ControlButton";
import type { VehicleView } from "../generated/wire";
import { t, text } from "../language";

const COLUMNS = [text("No."), text("Vehicle"), text("Axles"), text("Weight"), text("Brake")];

/** With what the guard can do to each vehicle under its row. */
export function VehicleList({ vehicles }: { vehicles: readonly VehicleView[] }) {
  const [chosen, setChosen] = useState<number>();
  return (
    <table class="working-list vehicle-list">
      <thead>
        <tr>
          {COLUMNS.map((column) => (
            <th key={column.en} scope="col">
              {t(column)}
            </th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {vehicles.map(({ place, name, axles, weight, brake, details, faulted, controls }) => (
          <Fragment key={place}>
            <tr data-faulted={faulted}>
              <th scope="row">{place}</th>
              <td>
                {name}
                <small>
                  {[...details, ...(faulted ? [text("see the failure above")] : [])]
                    .map((d) => t(d))
                    .join(", ")}
                </small>
              </td>
              <td>{axles}</td>
              <td>{t(weight)}</td>
              <td>{t(brake)}</td>
              <td>
                {controls.length > 0 && (
                  <button
                    type="button"
                    class="button"
                    aria-label={t("Alter no. {place}", { place })}
                    aria-expanded={chosen === place}
                    onClick={() => setChosen(chosen === place ? undefined : place)}
                  >
                    {t("Alter")}
                  </button>
                )}
              </td>
            </tr>
            {chosen === place && controls.length > 0 && (
              <tr class="alterations">
                <td colSpan={COLUMNS.length + 1}>
                  <ControlList controls={controls} onDone={() => setChosen(undefined)} />
                </td>
              </tr>
            )}
          </Fragment>
        ))}
      </tbody>
    </table>
  );
}

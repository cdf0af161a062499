import type { Drawn, LockingRow } from "../../generated/wire";
import { t } from "../../language";
import { type Line, nameOf } from "../document";
import { elementName } from "./parts";

interface Props {
  line: Line;
  drawn: Drawn;
  /** The route that is lit in the picture. */
  shown: string;
  onShow: (route: string) => void;
}

export function LockingTable({ line, drawn: { sketch, locking }, shown, onShow }: Props) {
  const title = t("Locking table");
  function describe({ route, track }: LockingRow): string {
    const signal = sketch.signals.find(({ letter }) => route.startsWith(letter));
    const values = { track, name: nameOf(line, signal?.neighbour ?? "") };
    return signal?.entry
      ? t("from {name} to track {track}", values)
      : t("from track {track} towards {name}", values);
  }
  const unused = sketch.tracks.filter(
    ({ name, siding }) => !siding && !locking.some(({ track }) => track === name),
  );
  return (
    <>
      <h2>{title}</h2>
      {unused.map(({ name }) => (
        <p key={name} class="note">
          {t("No route leads to or from track {name}.", { name })}
        </p>
      ))}
      <div class="locking">
        <table aria-label={title}>
          <thead>
            <tr>
              <th scope="col">{t("Route")}</th>
              {sketch.elements.map((element) => (
                <th key={element.name} scope="col">
                  <abbr title={elementName(element)}>{element.name}</abbr>
                </th>
              ))}
              <th scope="col">{t("Also excludes")}</th>
            </tr>
          </thead>
          <tbody>
            {locking.map((row) => (
              <tr key={row.route}>
                <th scope="row">
                  <button
                    type="button"
                    aria-pressed={row.route === shown}
                    onClick={() => onShow(row.route === shown ? "" : row.route)}
                  >
                    <b>{row.route}</b> {describe(row)}
                  </button>
                </th>
                {sketch.elements.map(({ name }) => (
                  <td key={name}>{name in row.locks && (row.locks[name] ? "−" : "+")}</td>
                ))}
                <td>{row.conflicts.join(", ")}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="quiet">
        {t(
          "+ is locked normal, which is the straight rail. − is locked reversed. Tap a route to see it in the plan.",
        )}
      </p>
    </>
  );
}

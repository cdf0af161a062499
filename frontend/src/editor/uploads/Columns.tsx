/** The top of a sheet, where the user can say what each column is and leave rows out. */
import { useKeyboardScroll } from "../../controls/useKeyboardScroll";
import type { Excerpt } from "../../generated/wire";
import { t } from "../../language";
import { busy } from "../store";
import { type Answers, answer } from "./pending";

const IGNORE = "ignore";

export function Columns({
  excerpt: { sheet, columns, rows, roles },
  answers,
}: {
  excerpt: Excerpt;
  answers: Answers;
}) {
  return (
    <div class="scrolls excerpt" ref={useKeyboardScroll<HTMLDivElement>()}>
      <table>
        {sheet && <caption>{sheet}</caption>}
        <thead>
          <tr>
            <td />
            {columns.map(({ option, letter, role, doubtful }) => (
              <th key={option} scope="col" data-doubtful={doubtful || undefined}>
                {letter}
                <select
                  aria-label={t("Column {letter}", { letter })}
                  value={role}
                  disabled={busy.value}
                  onChange={(event) => answer(option, event.currentTarget.value)}
                >
                  {roles.map(([value, name]) => (
                    <option key={value} value={value}>
                      {t(name)}
                    </option>
                  ))}
                </select>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([option, row, cells]) => (
            <tr key={option} data-unread={answers[option] === IGNORE || undefined}>
              <th scope="row">
                <label>
                  <input
                    type="checkbox"
                    aria-label={t("Read row {row}", { row })}
                    checked={answers[option] !== IGNORE}
                    disabled={busy.value}
                    onChange={(event) => answer(option, event.currentTarget.checked ? "" : IGNORE)}
                  />
                  {row}
                </label>
              </th>
              {columns.map(({ letter, role }, place) => (
                <td key={letter} data-unread={role === IGNORE || undefined}>
                  {cells[place]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

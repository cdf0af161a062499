import { useState } from "preact/hooks";
import type { WorkingList as List } from "../generated/wire";
import { t, text } from "../language";
import { useLink } from "../link/session";
import { useMenus } from "../link/useMenus";
import { Fetching } from "../panels/Fetching";
import { clockTime } from "../time";
import { Printable } from "./Printable";

const COLUMNS = [
  text("Train"),
  text("From"),
  text("Arr."),
  text("Dep."),
  text("To"),
  text("Track"),
  text("Remarks"),
];

const time = (ms: number | null | undefined) => (typeof ms === "number" ? clockTime(ms) : "");

/** The station's trains for the whole day, behind a button. */
export function WorkingList() {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" class="text-button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {t("Working list")}
      </button>
      {open && <Sheet onClose={() => setOpen(false)} />}
    </>
  );
}

function Sheet({ onClose }: { onClose: () => void }) {
  useMenus("working-list");
  const list = useLink().view.value?.working_list;
  return (
    <Printable title={t(list?.title ?? text("Working list"))} onClose={onClose}>
      {list ? <Table list={list} /> : <Fetching />}
    </Printable>
  );
}

function Table({ list }: { list: List }) {
  return (
    <>
      {list.watch && <p>{t(list.watch)}</p>}
      <table class="working-list">
        <thead>
          <tr>
            {COLUMNS.map((column) => (
              <th key={column.en} scope="col">
                {t(column)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {list.trains.map((row) => (
            <tr key={`${row.train} ${row.departure_ms}`} data-cancelled={row.cancelled || undefined}>
              <th scope="row">{row.train}</th>
              <td>{row.origin}</td>
              <td>{time(row.arrival_ms)}</td>
              <td>{time(row.departure_ms)}</td>
              <td>{row.onward}</td>
              <td>{row.platform}</td>
              <td>
                {(row.cancelled ? [text("Cancelled")] : (row.remarks ?? [])).map((r) => t(r)).join(". ")}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

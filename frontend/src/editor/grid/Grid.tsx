/** A sheet that is worked like a spreadsheet. Only the columns in sight are drawn. */

import type { TargetedKeyboardEvent } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { t } from "../../language";
import { nameOf } from "../document";
import { nameOfKey } from "../names";
import { chosenTrain, edit, future, notice, past, review, ticked, travel } from "../store";
import { copied, paste } from "./paste";
import { type Entry, HEAD_ROWS, type Row, type Sheet, THROUGH } from "./sheet";

const COLUMN_PX = 84;
const DRAWN_BESIDE = 3;
const PAGE_ROWS = 12;

interface Cell {
  row: number;
  place: number;
}

const STEPS: Record<string, readonly [rows: number, places: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE_ROWS, 0],
  PageDown: [PAGE_ROWS, 0],
  Home: [0, Number.NEGATIVE_INFINITY],
  End: [0, Number.POSITIVE_INFINITY],
};

const span = (one: number, other: number) =>
  Array.from({ length: Math.abs(one - other) + 1 }, (_, count) => Math.min(one, other) + count);

/** The cell that the check points at. */
function flawedCell(sheet: Sheet): Cell | undefined {
  const { line, rows, columns } = sheet;
  const [table, train, key, call, field] = review.value?.flaw?.path ?? [];
  if (table !== "train") return undefined;
  const at = line.train[Number(train)]?.calls[Number(call)]?.at;
  const place = columns.findIndex(
    (each) => each.train === train && (!at || (each.first <= Number(call) && Number(call) <= each.last)),
  );
  const row = rows.findIndex((each) =>
    at ? each.at === at && (field !== "dep" || each.key === field) : each.key === key,
  );
  if (place < 0) return undefined;
  // A train that lacks times lacks them from its first empty cell.
  const lacking = key === "calls" && !at ? sheet.cells(place).indexOf("") : -1;
  return { row: Math.max(row, lacking, 0), place };
}

export function Grid({ sheet }: { sheet: Sheet }) {
  const { line, rows, columns } = sheet;
  const within = ({ row, place }: Cell): Cell => ({
    row: Math.max(0, Math.min(row, rows.length - 1)),
    place: Math.max(0, Math.min(place, columns.length)),
  });
  const [chosen, setChosen] = useState({
    cursor: { row: HEAD_ROWS, place: 0 },
    corner: { row: HEAD_ROWS, place: 0 },
  });
  const [cursor, corner] = [within(chosen.cursor), within(chosen.corner)];
  const [typed, setTyped] = useState<string | null>(null);
  const [sight, setSight] = useState({ first: 0, count: 16 });
  const frame = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const wantsFocus = useRef(false);
  const chosenHere = useRef(-1);
  const choose = (train: number) => {
    chosenHere.current = train;
    chosenTrain.value = train;
  };
  // Not state: the input's blur comes after the key that has already written it.
  const unwritten = useRef<string | null>(null);
  const type = (text: string | null) => {
    unwritten.current = text;
    setTyped(text);
  };

  useLayoutEffect(() => {
    if (!wantsFocus.current) return;
    wantsFocus.current = false;
    input.current?.focus({ preventScroll: true });
    input.current?.select();
    input.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  });

  // A train that is chosen elsewhere, in the graph or by its number, comes into sight.
  const wanted = chosenTrain.value;
  useLayoutEffect(() => {
    const place = columns.findIndex(({ train }) => train === wanted);
    if (wanted === chosenHere.current) return;
    chosenHere.current = -1;
    if (place < 0) return;
    const firstTime = sheet.cells(place).findIndex((text, row) => row >= HEAD_ROWS && text);
    const cell = { row: Math.max(firstTime, HEAD_ROWS), place };
    setChosen({ cursor: cell, corner: cell });
    const rowPx = frame.current?.querySelector("[role=row]")?.clientHeight ?? 0;
    frame.current?.scrollTo({
      left: (place + 1.5) * COLUMN_PX - frame.current.clientWidth / 2,
      top: (cell.row - HEAD_ROWS - 1) * rowPx,
    });
  }, [wanted]);

  function write(): boolean {
    const [text, row] = [unwritten.current, rows[cursor.row]];
    if (text === null || !row) return true;
    const same = text.trim() === sheet.cells(cursor.place)[cursor.row];
    if (!same && !edit((draft) => sheet.write(draft, cursor.place, [[[row, text.trim()]]]))) return false;
    type(null);
    if (!columns[cursor.place] && !same) choose(line.train.length);
    return true;
  }

  function goTo(cell: Cell, extending = false): void {
    wantsFocus.current = true;
    const grew = unwritten.current !== null && cursor.place === columns.length ? 1 : 0;
    if (!write()) {
      setChosen({ cursor, corner });
      return;
    }
    const next = { ...within(cell), place: Math.max(0, Math.min(cell.place, columns.length + grew)) };
    setChosen({ cursor: next, corner: extending ? corner : next });
    choose(columns[next.place]?.train ?? chosenTrain.value);
  }

  const [chosenRows, chosenPlaces] = [span(cursor.row, corner.row), span(cursor.place, corner.place)];
  const several = chosenRows.length * chosenPlaces.length > 1;

  function clear(): void {
    const entries = chosenRows.flatMap((index): Entry[] => (rows[index] ? [[rows[index], ""]] : []));
    edit((draft) =>
      sheet.write(
        draft,
        chosenPlaces[0] ?? 0,
        chosenPlaces.map(() => entries),
      ),
    );
  }

  function onKeyDown(event: TargetedKeyboardEvent<HTMLInputElement>): void {
    const { key, shiftKey: shift } = event;
    const [command, typing] = [event.ctrlKey || event.metaKey, unwritten.current !== null];
    const step = STEPS[key];
    const by = (down: number, across: number) => ({ row: cursor.row + down, place: cursor.place + across });
    if (step && !(typing && step[1]))
      goTo(command ? by(step[0] * rows.length, step[1] && step[1] * columns.length) : by(...step), shift);
    else if (key === "Enter") {
      const atTheFoot = !shift && cursor.row === rows.length - 1;
      goTo(atTheFoot ? { row: HEAD_ROWS, place: cursor.place + 1 } : by(shift ? -1 : 1, 0));
    } else if (key === "Tab" && typing) goTo(by(0, shift ? -1 : 1));
    else if (key === "Escape") {
      type(null);
      notice.value = null;
      wantsFocus.current = true;
    } else if (typing) return;
    else if (key === "F2") {
      type(event.currentTarget.value);
      event.currentTarget.selectionStart = event.currentTarget.value.length;
    } else if (key === "Delete" || (key === "Backspace" && several)) clear();
    else if (command && /^[zy]$/i.test(key))
      key === "y" || shift ? travel(future, past) : travel(past, future);
    else if (command && key === "a") {
      wantsFocus.current = true;
      setChosen({ cursor: { row: 0, place: 0 }, corner: { row: rows.length, place: columns.length - 1 } });
    } else return;
    if (key === "Delete" || command) wantsFocus.current = true;
    event.preventDefault();
  }

  function onCopy(event: ClipboardEvent): void {
    if (typed !== null) return;
    const cells = chosenPlaces.map((place) => sheet.cells(place));
    event.clipboardData?.setData(
      "text/plain",
      copied(chosenRows.map((row) => cells.map((each) => each[row] ?? ""))),
    );
    event.preventDefault();
    if (event.type === "cut") clear();
  }

  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    type(null);
    paste(sheet, chosenRows[0] ?? 0, chosenPlaces[0] ?? 0, text);
  }

  function look(): void {
    const { scrollLeft = 0, clientWidth = 0 } = frame.current ?? {};
    const [first, count] = [Math.floor(scrollLeft / COLUMN_PX), Math.ceil(clientWidth / COLUMN_PX)];
    if (first !== sight.first || count > sight.count) setSight({ first, count });
  }

  const flawed = flawedCell(sheet);
  const inSight = span(sight.first - DRAWN_BESIDE, sight.first + sight.count + DRAWN_BESIDE);
  const drawn = [...new Set([...inSight, cursor.place, flawed?.place ?? 0])]
    .filter((place) => place >= 0 && place <= columns.length)
    .sort((a, b) => a - b)
    .map((place) => ({
      place,
      cells: sheet.cells(place),
      left: `calc(var(--side) + ${place * COLUMN_PX}px)`,
    }));
  const newTrain = t("New train");
  const titleOf = ({ key, at }: Row) =>
    at ? `${nameOf(line, at)}, ${nameOfKey(key).toLowerCase()}` : nameOfKey(key);

  const rowAt = (row: Row, index: number) => (
    // biome-ignore lint/a11y/useSemanticElements: a table cannot leave out the columns that are not in sight
    <div
      key={index}
      role="row"
      class={row.at && rows[index + 1]?.at === row.at ? undefined : `${row.key} ruled`}
      data-halt={sheet.halts.has(row.at) || undefined}
      tabIndex={-1}
    >
      {/* biome-ignore lint/a11y/useSemanticElements: as its row */}
      <div role="rowheader" aria-label={titleOf(row)} title={titleOf(row)} tabIndex={-1}>
        <span>{!row.at ? nameOfKey(row.key) : rows[index - 1]?.at !== row.at && nameOf(line, row.at)}</span>
        {row.at && <small>{row.key === "arr" ? t("arr.") : t("dep.")}</small>}
      </div>
      {drawn.map(({ place, cells, left }) => {
        const [text = "", number = ""] = [cells[index], cells[0]];
        const isCursor = index === cursor.row && place === cursor.place;
        const isFlawed = (index === flawed?.row && place === flawed.place) || undefined;
        return (
          // biome-ignore lint/a11y/useSemanticElements: as its row
          <div
            key={place}
            role="gridcell"
            tabIndex={-1}
            aria-colindex={place + 2}
            aria-selected={chosenRows.includes(index) && chosenPlaces.includes(place)}
            aria-invalid={isFlawed}
            class={[columns[place]?.train === wanted && "chosen", cells[index - 1] === THROUGH && "through"]
              .filter(Boolean)
              .join(" ")}
            style={{ left }}
            title={row.key === "days" ? text : undefined}
            onFocus={() => goTo({ row: index, place })}
            onMouseDown={(event) => {
              if (isCursor && !several) return;
              event.preventDefault();
              goTo({ row: index, place }, event.shiftKey);
            }}
            onMouseEnter={(event) =>
              event.buttons === 1 &&
              document.activeElement === input.current &&
              !isCursor &&
              goTo({ row: index, place }, true)
            }
          >
            {isCursor ? (
              <input
                ref={input}
                value={typed ?? text}
                aria-label={`${columns[place] ? t("Train {number}", { number }) : newTrain}: ${titleOf(row)}`}
                inputMode={row.at ? "decimal" : "text"}
                enterKeyHint="next"
                autocomplete="off"
                onInput={(event) => type(event.currentTarget.value)}
                onFocus={(event) => typed === null && event.currentTarget.select()}
                onBlur={() => write() || type(null)}
                onKeyDown={onKeyDown}
                onCopy={onCopy}
                onCut={onCopy}
                onPaste={onPaste}
              />
            ) : (
              text || (!index && <i>{newTrain}</i>)
            )}
          </div>
        );
      })}
    </div>
  );

  return (
    <div
      class="timetable-grid"
      ref={frame}
      onScroll={look}
      style={{ "--column": `${COLUMN_PX}px`, "--columns": String(columns.length + 1) }}
    >
      <div class="ticks">
        <span />
        {drawn.map(
          ({ place, cells: [number = ""], left }) =>
            columns[place] && <Tick key={place} number={number} left={left} />,
        )}
      </div>
      {/* biome-ignore lint/a11y/useSemanticElements: as its rows */}
      <div role="grid" aria-label={sheet.title} aria-colcount={columns.length + 2} aria-multiselectable>
        {rows.map(rowAt)}
      </div>
    </div>
  );
}

function Tick({ number, left }: { number: string; left: string }) {
  const toggle = () => {
    const next = new Set(ticked.value);
    if (!next.delete(number)) next.add(number);
    ticked.value = next;
  };
  return (
    <label style={{ left }}>
      <input
        type="checkbox"
        aria-label={t("Train {number}", { number })}
        checked={ticked.value.has(number)}
        onChange={toggle}
      />
    </label>
  );
}

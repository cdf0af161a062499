/** Cells from a spreadsheet, which the clipboard holds as lines of text with tabs. */
import { t } from "../../language";
import { daysIn } from "../days";
import { Unfit } from "../document";
import { edit, notice } from "../store";
import { upload } from "../uploads/pending";
import { type Entry, HEAD_ROWS, type Row, type Sheet } from "./sheet";

type Block = string[][];

let lastCopied = "";

export function copied(block: Block): string {
  lastCopied = block.map((cells) => cells.join("\t")).join("\n");
  return lastCopied;
}

/** Its first column has words where times would be: it is a timetable with its stations. */
function namesItsStations(sheet: Sheet, block: Block): boolean {
  const names = new Set(sheet.line.post.map(({ name }) => name.toLowerCase()));
  const worded = block.slice(HEAD_ROWS).some(([first = ""]) => /\p{L}{3}/u.test(first));
  return (
    (block[0]?.length ?? 0) > 1 && (worded || block.flat().some((cell) => names.has(cell.toLowerCase())))
  );
}

/** "101" is a time to someone who types, but above "8:05" it is a train's number. */
function beginsWithNumbers([first = [], ...rest]: Block): boolean {
  const hasMark = (cell: string) => /\d[:.,]\d/.test(cell);
  return first.some((cell) => /\d/.test(cell)) && !first.some(hasMark) && rest.flat().some(hasMark);
}

export function paste(sheet: Sheet, row: number, place: number, clipboard: string): void {
  const text = clipboard.replace(/\r\n?/g, "\n");
  const block = text
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => line.split("\t").map((cell) => cell.trim()));
  if (namesItsStations(sheet, block)) {
    upload(new File([text], "clipboard.csv"), "add");
    return;
  }
  const numbered = row === 0 || (row <= HEAD_ROWS && beginsWithNumbers(block));
  const head: Row[] = numbered ? [{ key: "number", at: "" }] : [];
  const days = block[head.length] ?? [];
  if ((row === 1 && !numbered) || (numbered && days.some((cell) => /\p{L}{3}/u.test(cell) || daysIn(cell))))
    head.push({ key: "days", at: "" });

  // Each pasted row goes to one row of the grid, or to all the rows of one stop.
  const left = sheet.rows.slice(Math.max(row, HEAD_ROWS));
  const byRow = left.map((each) => [each]);
  const byStop = [...new Set(left.map(({ at }) => at))].map((at) => left.filter((each) => each.at === at));
  const count = block.length - head.length;
  const width = Math.max(...block.map((cells) => cells.length));

  const write = (body: Row[][]) => () =>
    edit((draft) => {
      if (count > body.length) {
        throw new Unfit(
          t(
            "What was copied has {count} rows of times, and there is room here for only {room}. Copy the stations' names too.",
            { count, room: body.length },
          ),
        );
      }
      const targets = [...head.map((each) => [each]), ...body];
      const column = (place: number) =>
        block.flatMap((cells, index) =>
          (targets[index] ?? []).map(
            (each, nth, all): Entry => [each, nth === all.length - 1 ? (cells[place] ?? "") : ""],
          ),
        );
      sheet.write(
        draft,
        place,
        Array.from({ length: width }, (_, place) => column(place)),
      );
    });

  const noDoubt =
    count < 2 || count > byStop.length || byStop.slice(0, count).every((rows) => rows.length === 1);
  if (noDoubt || text === lastCopied) write(byRow)();
  else {
    notice.value = {
      text: t("What are the {count} rows of times?", { count }),
      choices: [
        [t("One for each station"), write(byStop)],
        [t("Arrivals and departures, as here"), write(byRow)],
      ],
    };
  }
}

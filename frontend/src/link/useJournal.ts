import { useRef, useState } from "preact/hooks";
import type { JournalLine } from "../generated/wire";
import { JOURNAL_LINES } from "../limits";
import { useLink } from "./session";

type Lines = readonly JournalLine[];

/** The seat's journal: its latest lines and, once the reader turns back, the pages before them. */
export function useJournal() {
  const link = useLink();
  const latest = link.journal.value;
  const read = useRef<{ lines: Lines; fromTheStart: boolean } | null>(null);
  const [asking, setAsking] = useState<"coming" | "failed" | null>(null);

  // The latest lines slide on, and what has been read grows with them. After a gap it is let go.
  if (read.current) {
    const overlap = read.current.lines.findIndex(({ number }) => number === latest[0]?.number);
    if (overlap < 0) read.current = null;
    else if (read.current.lines.at(-1) !== latest.at(-1)) {
      read.current.lines = [...read.current.lines.slice(0, overlap), ...latest];
    }
  }
  const lines = read.current?.lines ?? latest;
  const whole = read.current?.fromTheStart || lines.length < JOURNAL_LINES;

  async function turnBack(): Promise<void> {
    if (asking === "coming" || !lines[0]) return;
    read.current ??= { lines, fromTheStart: false };
    const book = read.current;
    setAsking("coming");
    const page = await link.turnBack?.(lines[0].number);
    if (page)
      Object.assign(book, { lines: [...page, ...book.lines], fromTheStart: page.length < JOURNAL_LINES });
    setAsking(page ? null : "failed");
  }

  return { lines, earlier: whole ? "none" : (asking ?? "more"), turnBack } as const;
}

/** The draft, its history, and what the server last said of it. */
import { batch, computed, effect, signal } from "@preact/signals";
import type { Checked, Review, Saved, Search, Text } from "../generated/wire";
import { boot } from "./boot";
import { type Line, Unfit, whole } from "./document";
import { ask, NO_LINK, Refusal, SERVER_FAILED } from "./server";

const CHECK_AFTER_MS = 250;
const POLL_MS = 1500;
const MOST_UNDONE = 100;

export type Tab = "post" | "section" | "plan" | "train" | "file";

export interface Notice {
  text: string;
  choices?: ReadonlyArray<readonly [label: string, choose: () => void]>;
}

export const line = signal<Line | null>(boot.document && whole(boot.document));
export const tab = signal<Tab>("post");
export const chosenTrain = signal(0);
export const chosenStation = signal("");
/** The numbers of the trains that a change is to apply to. */
export const ticked = signal<ReadonlySet<string>>(new Set());
/** Why something was not done, or a question on how to do it. It lasts until the next change. */
export const notice = signal<Notice | null>(null);
export const trouble = signal<Text | null>(null);
export const busy = signal(false);
export const review = signal<Review | null>(null);
export const search = signal<Search | null>(null);
export const past = signal<readonly Line[]>([]);
export const future = signal<readonly Line[]>([]);
export const saved = signal(boot.saved);

const savedLine = signal(boot.saved && line.value);
const checkedLine = signal<Line | null>(null);
export const unsaved = computed(() => line.value !== null && line.value !== savedLine.value);
export const checking = computed(() => line.value !== checkedLine.value);

/** The draft without its timetable, which may be long. */
export const layout = () => ({ ...line.value, train: [] });

export function replaceLine(next: Line): void {
  batch(() => {
    if (line.value) past.value = [...past.value, line.value].slice(-MOST_UNDONE);
    future.value = [];
    notice.value = null;
    line.value = next;
  });
}

/** A change that throws `Unfit` is not made at all. */
export function edit(change: (draft: Line) => void): boolean {
  const draft = structuredClone(line.value);
  if (!draft) return false;
  try {
    change(draft);
  } catch (error) {
    if (!(error instanceof Unfit)) throw error;
    notice.value = { text: error.message };
    return false;
  }
  replaceLine(draft);
  return true;
}

/** Edits one row of a table. */
export function editRow<Key extends "post" | "section" | "train">(key: Key, index: number) {
  return (change: (row: Line[Key][number], draft: Line) => void) =>
    edit((draft) => {
      const row = draft[key][index];
      if (row) change(row, draft);
    });
}

export function travel(from: typeof past, to: typeof past): void {
  const [now, then] = [line.value, from.value.at(-1)];
  if (!now || !then) return;
  batch(() => {
    to.value = [...to.value, now];
    from.value = from.value.slice(0, -1);
    notice.value = null;
    line.value = then;
  });
}

/** Whether the check points at this place, or into it. */
export function isFlawed(...path: Array<string | number>): boolean {
  const flawed = review.value?.flaw?.path;
  return !!flawed && path.every((step, index) => flawed[index] === step);
}

const causeOf = (error: unknown): Text => (error instanceof Refusal ? error.setback.text : SERVER_FAILED);

/** Something that the user has asked for. A failure is shown, and the draft stays as it is. */
export async function attempt(work: () => Promise<unknown>): Promise<void> {
  if (busy.value) return;
  busy.value = true;
  trouble.value = null;
  try {
    await work();
  } catch (error) {
    trouble.value = causeOf(error);
  } finally {
    busy.value = false;
  }
}

export async function save(asCopy = false): Promise<Saved> {
  const document = line.value;
  if (saved.value && !unsaved.value && !asCopy) return saved.value;
  saved.value = await ask<Saved>("save", { document, ...(asCopy ? {} : saved.value) });
  savedLine.value = document;
  history.replaceState(null, "", `${boot.links.lines}${saved.value.id}/`);
  return saved.value;
}

async function check(document: Line): Promise<void> {
  try {
    const answer = await ask<Checked>("check", { document });
    if (document !== line.value) return;
    batch(() => {
      [review.value, search.value, checkedLine.value] = [answer.review, answer.search, document];
      if (trouble.value === NO_LINK) trouble.value = null;
    });
  } catch (error) {
    trouble.value = causeOf(error);
    if (trouble.value === NO_LINK) setTimeout(() => document === line.value && check(document), POLL_MS);
  }
}

export function keepChecked(): void {
  effect(() => {
    const document = line.value;
    const timer = document && setTimeout(() => check(document), CHECK_AFTER_MS);
    return () => clearTimeout(timer ?? undefined);
  });
  setInterval(async () => {
    const document = line.value;
    if (search.value?.state !== "running") return;
    const found = await ask<Search>("progress", { document: layout() }).catch(() => null);
    if (found && document === line.value) search.value = found;
  }, POLL_MS);
  addEventListener("beforeunload", (event) => unsaved.value && event.preventDefault());
}

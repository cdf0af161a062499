/** The subject whose sheet is open. Anything on the screen may open one. */
import { signal } from "@preact/signals";
import type { Subject } from "../generated/wire";
import { fill, text } from "../language";

/** With the words to look for after it, this names the sheet of a search. */
export const FIND = "find:";

export const shownSubject = signal<Subject | null>(null);

export function openSubject(subject: Subject | null): void {
  shownSubject.value = subject;
}

export const trainSubject = (train: string): Subject => ({
  key: `train:${train}`,
  title: fill(text("Train {train}"), { train }),
});

export const postSubject = ({ id, name }: { id: string; name: string }): Subject => ({
  key: `post:${id}`,
  title: { da: name, en: name },
});

/** A file that has been read but not yet kept. Each answer has the server read it again. */
import { batch, signal } from "@preact/signals";
import type { Opened, Setback } from "../../generated/wire";
import { fill, text } from "../../language";
import { boot } from "../boot";
import { whole } from "../document";
import { ask, Refusal, refusal } from "../server";
import { attempt, chosenTrain, line, replaceLine } from "../store";

export type Use = "add" | "replace" | "new";

/** By the options of the questions. Several routes have a line each. */
export type Answers = Readonly<Record<string, string>>;

export interface Pending {
  file: File;
  use: Use;
  answers: Answers;
  outcome: Opened | Setback;
}

export const pending = signal<Pending | null>(null);
export const kept = signal<Opened | null>(null);

export const isRead = (outcome: Opened | Setback): outcome is Opened => "document" in outcome;

function formOf(file: File, use: Use, { route = "", day = "", ...others }: Answers): FormData {
  const form = new FormData();
  form.set("file", file);
  for (const each of route.split("\n").filter(Boolean)) form.append("route", each);
  form.set("day", day);
  form.set("answers", JSON.stringify(others));
  if (line.value && use !== "new") form.set("draft", new Blob([JSON.stringify({ document: line.value })]));
  if (use === "replace") form.set("replace", "yes");
  return form;
}

function canBeSettled(error: unknown): error is Refusal {
  const choices = error instanceof Refusal && error.setback.choices;
  return !!choices && choices.questions.length + choices.excerpts.length > 0;
}

export const upload = (file: File, use: Use, answers: Answers = {}) =>
  attempt(async () => {
    if (file.size > boot.maxUploadBytes) {
      const tooLarge = text("The file is larger than {limit} MB, which is the limit.");
      throw refusal(fill(tooLarge, { limit: boot.maxUploadBytes / 1e6 }));
    }
    const outcome = await ask<Opened>("import", formOf(file, use, answers)).catch((error) => {
      if (canBeSettled(error)) return error.setback;
      throw error;
    });
    chosenTrain.value = -1;
    // A line file that is opened whole has nothing that could be misread.
    if (isRead(outcome) && !outcome.summary) keep(outcome);
    else pending.value = { file, use, answers, outcome };
  });

/** An empty answer takes back the one that was given. */
export function answer(option: string, said: string): void {
  const now = pending.value;
  if (now) upload(now.file, now.use, { ...now.answers, [option]: said });
}

export function keep(opened: Opened): void {
  batch(() => {
    replaceLine(whole(opened.document));
    [pending.value, kept.value, chosenTrain.value] = [null, opened.summary && opened, 0];
  });
}

import type { Text } from "./generated/wire";

export type Language = "da" | "en";

/** What the page hands to the console. */
interface Boot {
  railway: number;
  name: string;
  seat: string;
  language: Language;
  /** Of the railway's first day, from Monday as 0. */
  firstWeekday: number;
  /** For a screen in the hall, the address that it asks. */
  display: string | null;
  links: {
    home: string;
    rulebook: string;
    people: string | null;
    nextSession: string | null;
    sheets: string | null;
    journals: string | null;
    exercises: string | null;
  };
  exercise: ExerciseBoot | null;
  replay: ReplayBoot | null;
}

export interface ExerciseBoot {
  title: Text;
  briefing: Text;
  lesson: Text | null;
  goals: readonly Text[];
  exam: boolean;
  rate: number;
  endsMs: number;
  standpoint: string;
  debrief: string;
}

export interface ReplayBoot {
  record: number;
  atMs: number;
  frames: string;
  again: string | null;
  debrief: string | null;
}

export const boot: Boot = JSON.parse(document.getElementById("boot")?.textContent ?? "");

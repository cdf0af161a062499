import { boot as page } from "../boot";
import type { Saved, Vocabulary } from "../generated/wire";
import type { Table } from "./document";

/** What the page hands to the editor. */
interface EditorBoot {
  csrf: string;
  saved: Saved | null;
  document: Table | null;
  vocabulary: Vocabulary;
  maxUploadBytes: number;
  mostTracks: number;
  links: { lines: string; newRailway: string };
}

export const boot = page as unknown as EditorBoot;

export type Language = "da" | "en";

/** What the page hands to the console. */
interface Boot {
  railway: number;
  name: string;
  seat: string;
  language: Language;
  links: { home: string; people: string | null; journals: string | null };
}

export const boot: Boot = JSON.parse(document.getElementById("boot")?.textContent ?? "");

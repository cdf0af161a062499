/** The user's choices. They are cookies so that the server's pages share the language and the theme. */
import { effect, type Signal, signal } from "@preact/signals";
import { boot, type Language } from "./boot";

const YEAR_S = 365 * 24 * 3600;

export type Theme = "day" | "night" | "system";
export type Switch = "on" | "off";

function cookie<Value extends string>(name: string, values: readonly Value[], usual: Value): Signal<Value> {
  const stored = document.cookie.split("; ");
  const choice = signal(values.find((value) => stored.includes(`${name}=${value}`)) ?? usual);
  let saved = choice.value;
  choice.subscribe((value) => {
    if (value === saved) return;
    saved = value;
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain-HTTP pages
    document.cookie = `${name}=${value}; path=/; samesite=lax; max-age=${value === "system" ? 0 : YEAR_S}`;
  });
  return choice;
}

export const language = cookie<Language>("django_language", ["da", "en"], boot.language);
export const theme = cookie<Theme>("theme", ["day", "night"], "system");
export const sound = cookie<Switch>("sound", ["on", "off"], "on");
export const authentic = cookie<Switch>("authentic", ["on", "off"], "off");

function media(query: string): Signal<boolean> {
  const list = matchMedia(query);
  const matches = signal(list.matches);
  list.addEventListener("change", () => {
    matches.value = list.matches;
  });
  return matches;
}

export const reducedMotion = media("(prefers-reduced-motion: reduce)");
/** Too small for every panel at once, so they become tabs. */
export const compact = media("(max-width: 939px), (max-height: 559px)");
export const narrow = media("(max-width: 719px)");
const darkSystem = media("(prefers-color-scheme: dark)");

effect(() => {
  const root = document.documentElement;
  root.lang = language.value;
  root.dataset.theme = theme.value === "system" ? (darkSystem.value ? "night" : "day") : theme.value;
  root.dataset.layout = compact.value ? "compact" : "wide";
});

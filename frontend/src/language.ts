/**
 * The scripts' own wording is written in English where it is used, as `t("Close")`. Its Danish is in
 * frontend/locale/da/LC_MESSAGES/djangojs.po, which the build compiles into the bundle.
 */
import type { Language } from "./boot";
import danish from "./generated/danish.json";
import type { Text } from "./generated/wire";
import { language } from "./preferences";

type Values = Record<string, string | number | Text>;

/** One string literal, and no variable or choice of several, since only that is found for the catalogue. */
type Literal<S, All = S> = string extends S ? never : S extends All ? ([All] extends [S] ? S : never) : never;

const catalogue: Readonly<Record<string, string>> = danish;
const inBoth = (english: string, key = english): Text => ({ da: catalogue[key] ?? english, en: english });

/** A message in both languages, to be shown later with `t`. The user may change language meanwhile. */
export function text<S extends string>(english: S & Literal<S>): Text {
  return inBoth(english);
}

/** The same, for English that has another Danish here than elsewhere. `context` is its `msgctxt`. */
export function textIn<S extends string>(context: string, english: S & Literal<S>): Text {
  return inBoth(english, `${context}\u0004${english}`);
}

/** Fills the placeholders. Values are never themselves read as templates. */
export function fill(text: Text, values: Values): Text {
  const filled = (code: Language) =>
    text[code].replace(/\{(\w+)\}/g, (placeholder, name: string) => {
      const value = values[name] ?? placeholder;
      return typeof value === "object" ? value[code] : String(value);
    });
  return { da: filled("da"), en: filled("en") };
}

/** A message, or a text from the server, in the user's language. */
export function t<S extends string>(message: Text | (S & Literal<S>), values?: Values): string {
  const both = typeof message === "string" ? inBoth(message) : (message as Text);
  return (values ? fill(both, values) : both)[language.value];
}

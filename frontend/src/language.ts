import type { Language } from "./boot";
import type { Text } from "./generated/wire";
import { language } from "./preferences";

type Values = Record<string, string | number | Text>;

/** Fills the placeholders. Values are never themselves read as templates. */
export function fill(text: Text, values: Values): Text {
  const filled = (code: Language) =>
    text[code].replace(/\{(\w+)\}/g, (placeholder, name: string) => {
      const value = values[name] ?? placeholder;
      return typeof value === "object" ? value[code] : String(value);
    });
  return { da: filled("da"), en: filled("en") };
}

/** A text in the user's language. */
export function t(text: Text, values?: Values): string {
  return (values ? fill(text, values) : text)[language.value];
}

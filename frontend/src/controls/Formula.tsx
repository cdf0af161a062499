import type { Text } from "../generated/wire";
import { language } from "../preferences";

const keepUnits = (words: string) => words.replace(/(\d) (?=%|t\b|km\b)/g, "$1\u00a0");

/** A telegram's prescribed Danish wording, with a gloss for those who read English. */
export function Formula({ text }: { text: Text }) {
  return (
    <span class="formula">
      <span lang="da">{keepUnits(text.da)}</span>
      {language.value === "en" && text.en !== text.da && <span class="gloss"> {keepUnits(text.en)}</span>}
    </span>
  );
}

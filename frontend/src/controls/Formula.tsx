import type { Text } from "../generated/wire";
import { language } from "../preferences";

/** A telegram's prescribed Danish wording, with a gloss for those who read English. */
export function Formula({ text }: { text: Text }) {
  return (
    <span class="formula">
      <span lang="da">{text.da}</span>
      {language.value === "en" && text.en !== text.da && <span class="gloss">{text.en}</span>}
    </span>
  );
}

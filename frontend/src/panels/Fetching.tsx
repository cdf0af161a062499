import { t } from "../language";
import { words } from "../words";

/** Stands in for a menu that is on its way from the server. */
export function Fetching() {
  return (
    <p class="quiet" aria-busy="true">
      {t(words.fetching)}
    </p>
  );
}

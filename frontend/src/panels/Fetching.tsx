import { t } from "../language";
/** Stands in for a menu that is on its way from the server. */
export function Fetching() {
  return (
    <p class="quiet" aria-busy="true">
      {t("Fetching …")}
    </p>
  );
}

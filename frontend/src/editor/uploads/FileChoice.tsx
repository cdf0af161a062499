import { useId } from "preact/hooks";
import { t } from "../../language";
import { boot } from "../boot";
import { busy } from "../store";
import { type Use, upload } from "./pending";

export function FileChoice({ use }: { use: Use }) {
  const id = useId();
  return (
    <>
      <div class="field">
        <label for={id}>{t("Choose a file")}</label>
        <p class="quiet">
          {t(
            "An XPLN workbook, a timetable as a spreadsheet (xlsx, ods, csv), a GTFS feed (zip) or a line file (toml). At most {limit} MB.",
            { limit: boot.maxUploadBytes / 1e6 },
          )}
        </p>
        <input
          id={id}
          type="file"
          disabled={busy.value}
          onChange={({ currentTarget: input }) => {
            const file = input.files?.[0];
            if (file) upload(file, use);
            input.value = ""; // so that the same file can be chosen again, once it is corrected
          }}
        />
      </div>
      {busy.value && <progress aria-label={t("Working …")} />}
    </>
  );
}

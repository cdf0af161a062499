/** Files in and out. */

import { useState } from "preact/hooks";
import { t } from "../language";
import { Button, type Option, Select } from "./fields";
import { saveAs, send } from "./server";
import { attempt, line } from "./store";
import { FileChoice } from "./uploads/FileChoice";
import type { Use } from "./uploads/pending";

export function Upload() {
  const [use, setUse] = useState<Use>("add");
  const uses: Option[] = [
    ["add", t("Add its trains to the timetable")],
    ["replace", t("Replace the timetable with its trains")],
    ["new", t("Replace the whole line")],
  ];
  return (
    <>
      {line.value && (
        <Select
          label={t("What is the file for?")}
          value={use}
          options={uses}
          onChoose={(value) => setUse(value as Use)}
        />
      )}
      <FileChoice use={use} />
    </>
  );
}

export function Downloads() {
  const download = (format: string) => () =>
    attempt(async () => {
      const response = await send("download", { document: line.value, format });
      const [, plain, encoded] =
        /filename="(.+)"|utf-8''(.+)/.exec(response.headers.get("Content-Disposition") ?? "") ?? [];
      saveAs(plain ?? decodeURIComponent(encoded ?? `line.${format}`), await response.blob());
    });
  return (
    <div class="buttons">
      <Button label={t("Line file")} onPress={download("toml")} />
      <Button label={t("Timetable as xlsx")} onPress={download("xlsx")} />
      <Button label={t("Timetable as CSV")} onPress={download("csv")} />
    </div>
  );
}

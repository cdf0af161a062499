/** The engines, wagons and drivers' duties that work a train. */
import { t, text } from "../language";
import { type Line, nameOf, put, type Train, TURNS } from "./document";
import { Button, type Option, Select, TextBox } from "./fields";
import { nameOfKey } from "./names";
import { editRow, isFlawed } from "./store";

const names = { engines: text("Engine"), wagons: text("Wagons"), duties: text("Duty") };
const adding = { engines: text("Add an engine"), wagons: text("Add wagons"), duties: text("Add a duty") };

export function Turns({ line, train, index }: { line: Line; train: Train; index: number }) {
  const change = editRow("train", index);
  const stops = [...new Set(train.calls.map(({ at }) => at))].map((at): Option => [at, nameOf(line, at)]);
  return (
    <div class="calls">
      <ol class="rows">
        {TURNS.flatMap((kind) =>
          (train[kind] ?? []).map((part, place) => {
            const set = (key: string) => (value: string) =>
              change((row) => put(row[kind]?.[place] ?? {}, key, value));
            const remove = () =>
              change((row) =>
                put(
                  row,
                  kind,
                  row[kind]?.filter((_, nth) => nth !== place),
                ),
              );
            return (
              <li
                key={`${kind} ${place}`}
                class="boxes"
                data-flawed={isFlawed("train", index, kind, place) || undefined}
              >
                <TextBox label={t(names[kind])} value={part.name} onDone={set("name")} />
                <Select
                  label={nameOfKey("from")}
                  value={part.from}
                  options={[["", t("Its first station")], ...stops]}
                  onChoose={set("from")}
                />
                <Select
                  label={nameOfKey("to")}
                  value={part.to}
                  options={[["", t("Its last station")], ...stops]}
                  onChoose={set("to")}
                />
                <TextBox label={nameOfKey("remark")} value={part.remark} onDone={set("remark")} />
                <Button label={t("Remove")} about={part.name} onPress={remove} />
              </li>
            );
          }),
        )}
      </ol>
      <div class="buttons">
        {TURNS.map((kind) => (
          <Button
            key={kind}
            label={t(adding[kind])}
            onPress={() => change((row) => put(row, kind, [...(row[kind] ?? []), { name: train.number }]))}
          />
        ))}
      </div>
    </div>
  );
}

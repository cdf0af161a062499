import { t } from "../language";
import { boot } from "./boot";
import { addBlockPost, addSection, changeSystem, orderBlockPosts, standsBetween } from "./changes";
import { isStation, kmOf, type Line, nameOf, put, type Section } from "./document";
import { Button, choicesOf, Keys, More, numberOf, postOptions, Select, Switch, TextBox } from "./fields";
import { edit, editRow, isFlawed } from "./store";
import { nameOfKey, words } from "./words";

const IN_THE_ROW = ["from", "to", "system"];

export function Sections({ line }: { line: Line }) {
  const stations = line.post.filter(isStation);
  const joined = (a: string, b: string) =>
    line.section.some(({ from, to }) => [from, to].includes(a) && [from, to].includes(b));
  const alone = stations.find(({ id }) => !joined(id, id)) ?? stations.at(-1);
  const other = alone && stations.find(({ id }) => id !== alone.id && !joined(id, alone.id));
  return (
    <>
      <ol class="rows">
        {line.section.map((section, index) => (
          <SectionRow key={index} line={line} section={section} index={index} />
        ))}
      </ol>
      <div class="buttons">
        <Button
          main
          label={words.addSection}
          off={stations.length < 2}
          onPress={() =>
            edit((draft) => addSection(draft, (other ?? stations[0])?.id ?? "", alone?.id ?? ""))
          }
        />
      </div>
    </>
  );
}

function SectionRow({ line, section, index }: { line: Line; section: Section; index: number }) {
  const change = editRow("section", index);
  const flawed = (key: string) => isFlawed("section", index, key);
  const fields = boot.vocabulary.section;
  const others = fields.filter(({ key }) => !IN_THE_ROW.includes(key));
  const name = `${nameOf(line, section.from)}–${nameOf(line, section.to)}`;
  const loose = line.post.filter(
    (post) => standsBetween(post) && !line.section.some(({ via }) => via?.includes(post.id)),
  );
  const choice = (key: string, options: ReturnType<typeof postOptions>) => (
    <Select
      label={nameOfKey(key)}
      value={section[key]}
      flawed={flawed(key)}
      options={options}
      onChoose={(value) =>
        change((row, draft) => {
          if (key === "system") changeSystem(draft, row, value);
          else row[key] = value;
          orderBlockPosts(draft);
        })
      }
    />
  );
  const include = (id: string, on: boolean) =>
    change((row, draft) => {
      const via = on ? [...(row.via ?? []), id] : row.via?.filter((each) => each !== id);
      put(row, "via", via?.length ? via : undefined);
      orderBlockPosts(draft);
    });
  return (
    <li id={`section-${index}`} aria-label={name} data-flawed={isFlawed("section", index) || undefined}>
      <div class="boxes">
        {choice("from", postOptions(line.post.filter(isStation)))}
        {choice("to", postOptions(line.post.filter(isStation)))}
        {choice("system", choicesOf(fields, "system"))}
        <Button
          label={words.remove}
          about={name}
          onPress={() => edit((draft) => draft.section.splice(index, 1))}
        />
      </div>
      <div class="boxes">
        {[...(section.via ?? []), ...loose.map(({ id }) => id)].map((id) => (
          <Switch
            key={id}
            label={nameOf(line, id)}
            on={!!section.via?.includes(id)}
            onSet={(on) => include(id, on)}
          />
        ))}
        <Button
          label={words.addBlockPost}
          about={name}
          onPress={() => change((row, draft) => addBlockPost(draft, row, t(words.newBlockPost)))}
        />
      </div>
      <More open={others.some(({ key }) => key !== "via" && flawed(key))}>
        {() => (
          <>
            <Siding line={line} section={section} index={index} />
            <Keys fields={others} table={section} line={line} flawed={flawed} change={change} />
          </>
        )}
      </More>
    </li>
  );
}

function Siding({ line, section, index }: { line: Line; section: Section; index: number }) {
  const siding = section.siding as { name: string; km: number } | undefined;
  const set = (value: object | undefined) => editRow("section", index)((row) => put(row, "siding", value));
  const km = siding?.km ?? (kmOf(line, section.from) + kmOf(line, section.to)) / 2;
  return (
    <>
      <TextBox
        label={nameOfKey("siding")}
        value={siding?.name}
        onDone={(name) => set(name ? { name, km } : undefined)}
      />
      {siding && (
        <TextBox
          label={nameOfKey("km")}
          value={km}
          narrow
          onDone={(typed) => set({ ...siding, km: numberOf(typed) })}
        />
      )}
    </>
  );
}

import { useRef, useState } from "preact/hooks";
import { t } from "../language";
import { boot } from "./boot";
import { isStation, type Line, nameOf, type Post, postOf } from "./document";
import { Button, Keys, More, numberOf, type Option, Select, TextBox } from "./fields";
import {
  addPost,
  changeId,
  changeKind,
  isBranch,
  kindsFor,
  moveTo,
  nameTracks,
  type Place,
  placesFor,
  relocate,
  removePost,
  rename,
  settle,
  takesALockingPost,
  viaKind,
} from "./layout";
import { nameOfKey, nameOfValue } from "./names";
import { PlanChoice } from "./plans/PlanChoice";
import { chosenStation, edit, editRow, isFlawed, notice, review, tab } from "./store";

const IN_THE_ROW = ["id", "name", "kind", "km", "plan", "tracks"];
const USUAL_GAP_KM = 5;
const CENTRE = "control-centre";

const kindOptions = (kinds: readonly string[]): Option[] => kinds.map((kind) => [kind, nameOfValue(kind)]);

export function Posts({ line }: { line: Line }) {
  return (
    <>
      <NewPost line={line} />
      <ol class="rows">
        {line.post.map((post, index) => (
          <PostRow key={index} line={line} post={post} index={index} />
        ))}
      </ol>
    </>
  );
}

function describe(line: Line, place: Place): string {
  if ("section" in place) {
    const { from = "", to = "" } = line.section[place.section] ?? {};
    return t("Between {from} and {to}", { from: nameOf(line, from), to: nameOf(line, to) });
  }
  const name = nameOf(line, place.from);
  return place.branch ? t("On a branch from {name}", { name }) : t("Beyond {name}", { name });
}

function NewPost({ line }: { line: Line }) {
  const blank = { name: "", kind: "station", km: null as string | null, where: "" };
  const [typed, setTyped] = useState(blank);
  const form = useRef<HTMLFormElement>(null);
  const set = (key: string) => (value: string) => setTyped((now) => ({ ...now, where: "", [key]: value }));
  const canBeRemote = (post: Post) => post.station_block === "direct-current" && !post.remote;
  const kinds = [
    ...new Set([
      "station",
      "halt",
      ...line.section.flatMap((section) => viaKind(section) ?? []),
      ...(line.section.some(takesALockingPost) ? ["locking-post"] : []),
    ]),
    ...(line.post.some(canBeRemote) ? [CENTRE] : []),
  ];
  const kind = kinds.includes(typed.kind) ? typed.kind : "station";
  const beyond = Math.max(-USUAL_GAP_KM, ...line.post.map(({ km }) => Number(km) || 0)) + USUAL_GAP_KM;
  const shownKm = typed.km ?? (kind === "station" ? String(Math.round(beyond)) : "");
  const km = numberOf(shownKm.trim());
  const places = typeof km === "number" ? placesFor(line, kind, km) : [];
  // A branch is made only when it is asked for.
  const where = typed.where || (places[0] && !isBranch(places[0]) ? "0" : "");
  const place = where ? places[Number(where)] : undefined;
  const needsPlace = kind !== CENTRE && line.post.some(isStation);
  const nowhere = places.length
    ? t("Choose …")
    : typeof km === "number"
      ? t("No section has room for it there")
      : t("Give its km first");

  function add(event: Event): void {
    event.preventDefault();
    edit((draft) => {
      const { id } = addPost(draft, typed.name.trim(), kind, Number(km), place);
      if (kind === CENTRE) for (const post of draft.post.filter(canBeRemote)) post.remote = id;
    });
    setTyped(blank);
    form.current?.querySelector("input")?.focus();
  }
  return (
    <form ref={form} class="boxes adding" aria-label={t("Add to the line")} onSubmit={add}>
      <h2>{t("Add to the line")}</h2>
      <TextBox label={nameOfKey("name")} value={typed.name} eager onDone={set("name")} />
      <Select label={nameOfKey("kind")} value={kind} options={kindOptions(kinds)} onChoose={set("kind")} />
      <TextBox label={nameOfKey("km")} value={shownKm} narrow eager onDone={set("km")} />
      {needsPlace && (
        <Select
          label={t("Where")}
          value={where}
          options={[
            ...(place ? [] : [["", nowhere] as const]),
            ...places.map((each, index): Option => [String(index), describe(line, each)]),
          ]}
          onChoose={set("where")}
        />
      )}
      <Button
        main
        repeats
        label={t("Add")}
        off={!typed.name.trim() || typeof km !== "number" || (needsPlace && !place)}
      />
    </form>
  );
}

function move(post: Post, typed: string): void {
  const [km, { id, name }] = [numberOf(typed), post];
  if (typeof km !== "number") {
    notice.value = { text: t("“{text}” is not a number.", { text: typed }) };
    return;
  }
  const change = (how: (draft: Line, post: Post) => void) =>
    edit((draft) => how(draft, postOf(draft, id) ?? post));
  let outOfOrder = false;
  change((draft, row) => {
    outOfOrder = moveTo(draft, row, km);
  });
  if (!outOfOrder) return;
  const reorder = () =>
    change((draft, row) => {
      relocate(draft, row);
      settle(draft);
    });
  notice.value = {
    text: t("{name} now lies on the other side of its neighbour, but trains still run in the old order.", {
      name,
    }),
    choices: [[t("Move it there, and drop the trains' times at it"), reorder]],
  };
}

function PostRow({ line, post, index }: { line: Line; post: Post; index: number }) {
  const change = editRow("post", index);
  const flawed = (key: string) => isFlawed("post", index, key);
  const about = (key: string) => ({ label: nameOfKey(key), value: post[key], flawed: flawed(key) });
  const others = boot.vocabulary.post.filter(({ key }) => !IN_THE_ROW.includes(key));
  const draw = () => {
    [chosenStation.value, tab.value] = [post.id, "plan"];
  };
  return (
    <li id={`post-${index}`} aria-label={post.name} data-flawed={isFlawed("post", index) || undefined}>
      <div class="boxes">
        <TextBox {...about("name")} onDone={(name) => change((row, draft) => rename(draft, row, name))} />
        <Select
          {...about("kind")}
          options={kindOptions(kindsFor(line, post))}
          onChoose={(kind) => change((row, draft) => changeKind(draft, row, kind))}
        />
        <TextBox {...about("km")} narrow onDone={(typed) => move(post, typed)} />
        {isStation(post) ? <PlanChoice post={post} index={index} onDraw={draw} /> : <div class="box" />}
        <Button
          label={t("Remove")}
          about={post.name}
          off={isStation(post) && line.post.filter(isStation).length <= 2}
          onPress={() => change((row, draft) => removePost(draft, row))}
        />
      </div>
      <More open={flawed("tracks") || others.some(({ key }) => flawed(key))}>
        {() => (
          <>
            <TextBox {...about("id")} onDone={(id) => change((row, draft) => changeId(draft, row, id))} />
            {isStation(post) && !post.plan && (
              <TextBox
                label={t("Names of its tracks")}
                value={post.tracks?.join(", ")}
                flawed={flawed("tracks")}
                onDone={(typed) => change((row, draft) => nameTracks(draft, row, typed))}
              />
            )}
            <Keys
              fields={others}
              table={post}
              line={line}
              fitting={review.value?.post_choices[post.id]}
              flawed={flawed}
              change={change}
            />
          </>
        )}
      </More>
    </li>
  );
}

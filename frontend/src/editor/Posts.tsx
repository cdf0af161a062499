import type { Sketch } from "../generated/wire";
import { t } from "../language";
import { boot } from "./boot";
import {
  addStation,
  changeId,
  changeKind,
  choosePlan,
  FRAME_KEYS,
  orderBlockPosts,
  removePost,
  rename,
} from "./changes";
import { isStation, type Line, type Plan, type Post } from "./document";
import { Button, choicesOf, Keys, More, numberOf, type Option, Select, TextBox } from "./fields";
import { ask } from "./server";
import { attempt, edit, editRow, isFlawed, layout, review } from "./store";
import { nameOfKey, nameOfValue, words } from "./words";

const IN_THE_ROW = ["name", "kind", "km", "plan", "frame"];
const MADE = "+";

export function Posts({ line }: { line: Line }) {
  return (
    <>
      <ol class="rows">
        {line.post.map((post, index) => (
          <PostRow key={index} line={line} post={post} index={index} />
        ))}
      </ol>
      <div class="buttons">
        <Button
          main
          label={words.addStation}
          onPress={() => edit((draft) => addStation(draft, t(words.newStation)))}
        />
        <p class="quiet">{t(words.blockPostsAdvice)}</p>
      </div>
    </>
  );
}

function PostRow({ line, post, index }: { line: Line; post: Post; index: number }) {
  const change = editRow("post", index);
  const flawed = (key: string) => isFlawed("post", index, key);
  const about = (key: string) => ({ label: nameOfKey(key), value: post[key], flawed: flawed(key) });
  const keys = { table: post, line, flawed, change };
  const fields = boot.vocabulary.post;
  const others = fields.filter(
    ({ key }) =>
      key !== "id" && !IN_THE_ROW.includes(key) && (post.plan || key in post || !FRAME_KEYS.includes(key)),
  );
  const sketch = post.plan && review.value?.sketches[post.id];
  const moveTo = (typed: string) =>
    change((row, draft) => {
      Object.assign(row, { km: numberOf(typed) });
      orderBlockPosts(draft);
    });
  return (
    <li id={`post-${index}`} aria-label={post.name} data-flawed={isFlawed("post", index) || undefined}>
      <div class="boxes">
        <TextBox {...about("name")} onDone={(name) => change((row, draft) => rename(draft, row, name))} />
        <Select
          {...about("kind")}
          options={choicesOf(fields, "kind")}
          onChoose={(kind) => change((row, draft) => changeKind(draft, row, kind))}
        />
        <TextBox {...about("km")} narrow onDone={moveTo} />
        {isStation(post) && <PlanChoice post={post} index={index} />}
        {post.plan && <Keys {...keys} fields={fields.filter(({ key }) => key === "frame")} />}
        <Button
          label={words.remove}
          about={post.name}
          onPress={() => change((row, draft) => removePost(draft, row))}
        />
      </div>
      {sketch && <PlanSketch sketch={sketch} name={post.name} />}
      <More open={others.some(({ key }) => flawed(key))}>
        {() => (
          <>
            <TextBox {...about("id")} onDone={(id) => change((row, draft) => changeId(draft, row, id))} />
            <Keys {...keys} fields={others} />
          </>
        )}
      </More>
    </li>
  );
}

function PlanChoice({ post, index }: { post: Post; index: number }) {
  const change = editRow("post", index);
  const fitting = review.value?.fitting[post.id] ?? [];
  const named = (plan: string) =>
    boot.vocabulary.plans.includes(plan) ? nameOfValue(plan) : t(words.ownPlan);
  const misfits = [...new Set([...boot.vocabulary.plans, post.plan ?? ""])].filter(
    (plan) => plan && !fitting.includes(plan),
  );
  const options: Option[] = [
    ["", t(words.noPlan)],
    ...fitting.map((plan): Option => [plan, named(plan)]),
    ...Array.from(
      { length: boot.mostTracks },
      (_, n): Option => [`${MADE}${n + 1}`, t(words.makePlan, { tracks: n + 1 })],
    ),
    ...misfits.map((plan): Option => [plan, t(words.doesNotFit, { plan: named(plan) })]),
  ];
  const choose = (choice: string) => {
    if (!choice.startsWith(MADE)) return change((row, draft) => choosePlan(draft, row, choice));
    return attempt(async () => {
      const made = await ask<Plan>("plan", { document: layout(), post: post.id, tracks: Number(choice) });
      change((row, draft) => {
        // A plan of that name may be a ready-made one, or serve another station.
        const shared = (id: string) =>
          boot.vocabulary.plans.includes(id) || draft.post.some((p) => p !== row && p.plan === id);
        for (let count = 2; shared(made.id); count++) made.id = `${post.id.slice(0, 36)}-${count}`;
        draft.plan = [...draft.plan.filter(({ id }) => id !== made.id), made];
        choosePlan(draft, row, made.id);
      });
    });
  };
  return (
    <Select
      label={nameOfKey("plan")}
      value={post.plan}
      flawed={isFlawed("post", index, "plan")}
      options={options}
      onChoose={choose}
    />
  );
}

function PlanSketch({ sketch, name }: { sketch: Sketch; name: string }) {
  const { width, height, rails, tracks } = sketch;
  const UNIT = 22;
  const points = (line: ReadonlyArray<readonly [number, number]>) =>
    line.map(([x, y]) => `${x * UNIT},${y * UNIT}`).join(" ");
  return (
    <svg
      class="sketch"
      role="img"
      aria-label={t(words.planOf, { name })}
      width={width * UNIT}
      viewBox={`0 ${-0.7 * UNIT} ${width * UNIT} ${(height + 1.1) * UNIT}`}
    >
      {rails.map((rail, index) => (
        <polyline key={index} points={points(rail)} />
      ))}
      {tracks.map(([label, from, to]) => (
        <g key={label}>
          <polyline points={points([from, to])} />
          <text x={((from[0] + to[0]) / 2) * UNIT} y={from[1] * UNIT - 4}>
            {label}
          </text>
        </g>
      ))}
    </svg>
  );
}

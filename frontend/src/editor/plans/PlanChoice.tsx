import { t } from "../../language";
import { boot } from "../boot";
import type { Plan, Post } from "../document";
import { type Option, Select } from "../fields";
import { choosePlan, keepPlan } from "../layout";
import { nameOfKey, nameOfValue } from "../names";
import { ask } from "../server";
import { attempt, editRow, isFlawed, layout, review } from "../store";

const MADE = "+";
const DRAW = "*";

/** With no number of tracks, the plainest that fits. */
export const makePlan = (post: Post, index: number, tracks?: number) =>
  attempt(async () => {
    const made = await ask<Plan>("plan", { document: layout(), post: post.id, tracks });
    editRow("post", index)((row, draft) => keepPlan(draft, row, made));
  });

// The ready-made plan of this name is a station's, with a frame and seats, which a halt has not.
const nameOfPlan = (plan: string) =>
  plan === "halt" ? t("One track") : boot.vocabulary.plans.includes(plan) ? nameOfValue(plan) : t("Its own");

export function PlanChoice({ post, index, onDraw }: { post: Post; index: number; onDraw?: () => void }) {
  const fitting = review.value?.fitting[post.id] ?? [];
  const flawed = isFlawed("post", index, "plan");
  const made = Array.from(
    { length: boot.mostTracks - 1 },
    (_, n): Option => [`${MADE}${n + 2}`, t("Make one with tracks: {tracks}", { tracks: n + 2 })],
  );
  const options: Option[] = [
    ["", t("Signals only")],
    ...[...new Set([...fitting, post.plan ?? ""])]
      .filter(Boolean)
      .map(
        (plan): Option => [
          plan,
          flawed && plan === post.plan
            ? t("{plan} (does not fit here)", { plan: nameOfPlan(plan) })
            : nameOfPlan(plan),
        ],
      ),
    ...(onDraw ? [[DRAW, t("Draw it yourself …")] as const] : []),
    ...made,
  ];
  function choose(choice: string): void {
    if (choice === DRAW) {
      if (!fitting.includes(post.plan ?? "")) makePlan(post, index);
      onDraw?.();
    } else if (choice.startsWith(MADE)) makePlan(post, index, Number(choice));
    else editRow("post", index)((row, draft) => choosePlan(draft, row, choice));
  }
  return (
    <Select label={nameOfKey("plan")} value={post.plan} flawed={flawed} options={options} onChoose={choose} />
  );
}

/** Drawing a station. The server makes each change, and derives the picture and the locking table from it. */

import { useEffect, useState } from "preact/hooks";
import type { Drawn, Joint, PlanEdit, Redrawn } from "../../generated/wire";
import { t } from "../../language";
import { boot } from "../boot";
import { isStation, type Line, type Plan, type Post } from "../document";
import { Button, Keys, postOptions, Select } from "../fields";
import { keepPlan } from "../layout";
import { nameOfKey } from "../names";
import { ask, Refusal } from "../server";
import { attempt, chosenStation, editRow, isFlawed, layout, notice, review } from "../store";
import { LockingTable } from "./LockingTable";
import { Picture } from "./Picture";
import { makePlan, PlanChoice } from "./PlanChoice";
import { canConnect, type Part } from "./parts";
import { Tools } from "./Tools";

const FITTINGS = ["frame", "station_block", "distant_signals", "through_signals"];

export function Plans({ line }: { line: Line }) {
  const stations = line.post.filter(isStation);
  const post = stations.find(({ id }) => id === chosenStation.value) ?? stations[0];
  if (!post) return null;
  const index = line.post.indexOf(post);
  return (
    <>
      <div class="boxes">
        <Select
          label={nameOfKey("at")}
          value={post.id}
          options={postOptions(stations)}
          onChoose={(id) => {
            chosenStation.value = id;
          }}
        />
        <PlanChoice post={post} index={index} />
      </div>
      <Station key={post.id} line={line} post={post} index={index} />
    </>
  );
}

function Station({ line, post, index }: { line: Line; post: Post; index: number }) {
  const [drawn, setDrawn] = useState<Drawn | null>();
  const [part, setPart] = useState<Part | null>(null);
  const [start, setStart] = useState<Joint | null>(null);
  const [route, setRoute] = useState("");
  const change = editRow("post", index);

  useEffect(() => {
    let wanted = true;
    // The check says so when the server cannot be reached.
    ask<Drawn | null>("sketch", { document: layout(), post: post.id }).then(
      (answer) => wanted && setDrawn(answer),
      () => {},
    );
    return () => {
      wanted = false;
    };
  }, [line]);

  const apply = (edit: PlanEdit) =>
    attempt(async () => {
      setStart(null);
      try {
        const answer = await ask<Redrawn>("draw", { document: layout(), post: post.id, edit });
        change((row, draft) =>
          keepPlan(draft, row, answer.plan as Plan, edit.do === "rename" ? { [edit.name]: edit.to } : {}),
        );
        setDrawn(answer.drawn);
        setPart(null);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        notice.value = { text: t(error.setback.text) };
      }
    });

  function pick(picked: Part): void {
    notice.value = null;
    if (start && "joint" in picked && canConnect(start, picked.joint)) {
      const [from, end] = start.outer ? [start, picked.joint] : [picked.joint, start];
      apply({ do: "connect", start: from, end });
      return;
    }
    setStart(null);
    setPart(picked);
  }

  if (drawn === undefined) return null;
  if (!drawn) {
    return (
      <>
        <p>
          {post.plan
            ? t("The track plan cannot be shown until it fits the station's sections.")
            : t(
                "{name} has only signals, and always a free track. A track plan gives it tracks, points and a frame.",
                { name: post.name },
              )}
        </p>
        <Button main label={t("Draw a new track plan")} onPress={() => makePlan(post, index)} />
      </>
    );
  }
  const lit = drawn.locking.find((row) => row.route === route);
  return (
    <>
      <Picture
        line={line}
        post={post}
        sketch={drawn.sketch}
        chosen={part}
        start={start}
        lit={lit}
        onPick={pick}
      />
      <Tools
        line={line}
        sketch={drawn.sketch}
        part={part}
        connecting={!!start}
        onConnect={setStart}
        apply={apply}
      />
      <div class="boxes">
        <Keys
          fields={boot.vocabulary.post.filter(({ key }) => FITTINGS.includes(key))}
          table={post}
          line={line}
          fitting={review.value?.post_choices[post.id]}
          flawed={(key) => isFlawed("post", index, key)}
          change={change}
        />
      </div>
      <LockingTable line={line} drawn={drawn} shown={route} onShow={setRoute} />
    </>
  );
}

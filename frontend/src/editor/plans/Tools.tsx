/** What can be done to the part that is picked. */

import type { ComponentChildren } from "preact";
import type { Joint, PlanEdit, Sketch, SketchElement } from "../../generated/wire";
import { t } from "../../language";
import type { Line } from "../document";
import { Button, Select, TextBox } from "../fields";
import { nameOfKey } from "../names";
import { elementName, type Part, railName, same, signalName, towards, trackName } from "./parts";

const BOXES = ["I", "II", "III", "IV"] as const;

interface Props {
  line: Line;
  sketch: Sketch;
  part: Part | null;
  connecting: boolean;
  onConnect: (start: Joint | null) => void;
  apply: (edit: PlanEdit) => void;
}

export function Tools(props: Props) {
  const [title, tools] = toolsFor(props);
  return (
    <section class="boxes plan-tools" aria-label={t("Tools")}>
      <p aria-live="polite">{title}</p>
      {tools}
    </section>
  );
}

function toolsFor({ line, sketch, part, connecting, onConnect, apply }: Props): [string, ComponentChildren] {
  const tool = (label: string, edit: PlanEdit) => (
    <Button key={label} label={label} onPress={() => apply(edit)} />
  );
  const named = (name: string) => (
    <>
      <TextBox
        label={nameOfKey("name")}
        value={name}
        narrow
        onDone={(to) => apply({ do: "rename", name, to })}
      />
      <Button label={t("Remove")} onPress={() => apply({ do: "remove", name })} />
    </>
  );
  const addTrack = (above: boolean, beside: string) =>
    tool(above ? t("Add a track above") : t("Add a track below"), { do: "add-track", beside, above });
  const track = sketch.tracks.find(({ name }) => same(part, { name }));
  const element = sketch.elements.find(({ name }) => same(part, { name }));
  const joint = sketch.rails.find((rail) => same(part, { joint: rail.joint }))?.joint;
  const signal = sketch.signals.find(({ letter }) => same(part, { letter }));

  if (joint && connecting) {
    return [
      t("Tap the dashed rail that the connection is to lead to."),
      <Button key="cancel" label={t("Cancel")} onPress={() => onConnect(null)} />,
    ];
  }
  if (joint) {
    return [
      railName(line, sketch, joint),
      <>
        <Button label={t("Lay a connection from here")} onPress={() => onConnect(joint)} />
        {joint.outer && tool(t("Add a siding"), { do: "add-siding", joint })}
        {joint.outer && <Button label={t("Remove")} onPress={() => apply({ do: "disconnect", joint })} />}
      </>,
    ];
  }
  if (track) {
    const { name, siding } = track;
    return [
      trackName(track),
      <>
        {!siding && [true, false].map((above) => addTrack(above, name))}
        {siding && !track.derailer && tool(t("Add a derailer"), { do: "add-derailer", siding: name })}
        {tool(siding ? t("Make it a running track") : t("Make it a siding"), { do: "change-use", name })}
        {named(name)}
      </>,
    ];
  }
  if (element) {
    const { name } = element;
    return [
      elementName(element),
      <>
        {element.kind === "points" && tool(t("Swap its normal position"), { do: "swap-legs", name })}
        {sketch.several_boxes && (
          <Select
            label={t("Worked from")}
            value={element.box}
            options={[
              ["", t("The box at its end")],
              ...BOXES.map((box) => [box, t("Box {box}", { box })] as const),
            ]}
            onChoose={(box) => apply({ do: "move-to-box", name, box: (box || null) as SketchElement["box"] })}
          />
        )}
        {named(name)}
      </>,
    ];
  }
  if (signal) {
    const note = t("Each line has its entry and exit signal. Distant and through signals are chosen below.");
    return [`${signalName(line, signal)}. ${note}`, null];
  }
  const running = sketch.tracks.filter(({ siding }) => !siding).sort((a, b) => a.ends[0][1] - b.ends[0][1]);
  return [
    t("Tap a track, a rail or points to change them. Sidings and connections begin on a rail."),
    <>
      {addTrack(true, running[0]?.name ?? "")}
      {addTrack(false, running.at(-1)?.name ?? "")}
      {[...new Set(sketch.signals.map(({ side }) => side))].map((side) =>
        tool(t("Add a level crossing towards {name}", { name: towards(line, sketch, side) }), {
          do: "add-crossing",
          side,
        }),
      )}
    </>,
  ];
}

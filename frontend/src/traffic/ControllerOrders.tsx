/** The controller's orders that take figures, each as a form. */

import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Formula } from "../controls/Formula";
import { Sheet } from "../controls/Sheet";
import { useControl } from "../controls/useControl";
import { Why } from "../controls/Why";
import type { Command, LineView, Purpose, Text } from "../generated/wire";
import { t, text } from "../language";
import { useLink } from "../link/session";
import { useMenus } from "../link/useMenus";
import { Fetching } from "../panels/Fetching";
import { controlFor } from "../screens/seats";
import { clockTime } from "../time";

const purposeNames: Record<Purpose, Text> = {
  special: text("Special train"),
  work: text("Work train"),
  relief: text("Relief train"),
  snowplough: text("Snowplough"),
};

const NOTICE_MS = 10 * 60_000;
const MAX_TYPED_NUMBER = 24;

type OrderTrain = Extract<Command, { verb: "order-train" }>;
type Read = (name: string) => string;
type Option = readonly [value: string, label: string];

export function ControllerOrders({ line }: { line: LineView }) {
  const link = useLink();
  const stations = line.posts.filter(({ station }) => station).map(({ id, name }): Option => [id, name]);
  const tracks = line.tracks
    .filter(({ single, heading }) => !single || heading === "right")
    .map(({ track, name }): Option => [track, t(name)]);
  const track = <Select name="track" label={text("Track")} options={tracks} />;
  return (
    <>
      <Order
        title={text("Order a train")}
        command={(read) => ({
          verb: "order-train",
          train: read("train"),
          start: read("start"),
          end: read("end"),
          time: read("time"),
          purpose: read("purpose") as Purpose,
        })}
      >
        <label>
          {t("Train number")}
          <input name="train" required maxLength={MAX_TYPED_NUMBER} autocomplete="off" />
        </label>
        <Select
          name="purpose"
          label={text("Kind")}
          options={Object.entries(purposeNames).map(([value, name]) => [value, t(name)])}
        />
        <Select name="start" label={text("From")} options={stations} />
        <Select name="end" label={text("To")} options={[...stations].reverse()} />
        <Departure from={() => link.now() + NOTICE_MS} />
      </Order>
      <Order
        title={text("Close a track")}
        command={(read) => ({
          verb: "close-track",
          track: read("track"),
          minutes: Number(read("minutes")),
        })}
      >
        {track}
        <label>
          {t("Expected to last, minutes")}
          <input name="minutes" type="number" required min="1" max="1440" defaultValue="30" />
        </label>
      </Order>
      <Order
        title={text("Limit the speed")}
        command={(read) => ({ verb: "limit-speed", track: read("track"), kmh: Number(read("kmh")) })}
      >
        {track}
        <label>
          {t("Highest speed, km/h")}
          <input name="kmh" type="number" required min="5" max="120" defaultValue="30" />
        </label>
      </Order>
    </>
  );
}

function Departure({ from }: { from: () => number }) {
  const [suggested] = useState(() => clockTime(from()));
  return (
    <label>
      {t("Leaves at the earliest")}
      <input name="time" type="time" required defaultValue={suggested} />
    </label>
  );
}

function Select({ name, label, options }: { name: string; label: Text; options: readonly Option[] }) {
  return (
    <label>
      {t(label)}
      <select name={name}>
        {options.map(([value, shown]) => (
          <option key={value} value={value}>
            {shown}
          </option>
        ))}
      </select>
    </label>
  );
}

interface OrderProps {
  title: Text;
  command: (read: Read) => Command;
  children: ComponentChildren;
}

function Order({ title, command, children }: OrderProps) {
  const [open, setOpen] = useState(false);
  const [proposed, setProposed] = useState<OrderTrain | null>(null);
  const blank = command(() => "");
  const needsPath = blank.verb === "order-train" && !proposed;
  const control = useControl(controlFor(useLink().seat, blank, title));

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const typed = new FormData(event.currentTarget as HTMLFormElement);
    const order = command((name) => String(typed.get(name)));
    if (order.verb === "order-train" && !proposed) setProposed(order);
    else if (await control.send(order)) close();
  }

  function edited(): void {
    setProposed(null);
    control.dismiss();
  }

  function close(): void {
    edited();
    setOpen(false);
  }

  const send = (
    <button type="submit" class="button primary" {...control.attributes}>
      {needsPath ? t("Show the path") : t("Send")}
    </button>
  );

  return (
    <>
      <button type="button" class="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {t(title)}&nbsp;…
      </button>
      {open && (
        <Sheet title={t(title)} onClose={close}>
          <form class="order-form" onSubmit={submit} onInput={edited}>
            {children}
            {proposed ? <Path order={proposed}>{send}</Path> : send}
            {control.reason && <Why reason={control.reason} />}
          </form>
        </Sheet>
      )}
    </>
  );
}

/** The path that the order would get, kept up to date. The button is shown only if there is one. */
function Path({ order, children }: { order: OrderTrain; children: ComponentChildren }) {
  const { start, end, purpose, time, train } = order;
  const hasCome = useMenus(["path", start, end, purpose, time, train].join(" "));
  const path = useLink().view.value?.proposed_path;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    box.current?.scrollIntoView({ block: "nearest" });
  }, [hasCome]);
  if (!hasCome || !path) return <Fetching />;
  return (
    <div class="order-form" role="status" ref={box}>
      {path.remarks.map((remark) => (
        <p key={remark.en} class="why">
          {t(remark)}
        </p>
      ))}
      {path.announcement && <Formula text={path.announcement} />}
      {path.announcement && children}
    </div>
  );
}

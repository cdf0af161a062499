/** The controller's orders that take figures, each as a form. */

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Sheet } from "../controls/Sheet";
import { useControl } from "../controls/useControl";
import { Why } from "../controls/Why";
import type { Command, LineView, Purpose, Text } from "../generated/wire";
import { t, text } from "../language";
import { useLink } from "../link/session";
import { controlFor } from "../screens/seats";
import { clockTime } from "../time";

const purposeNames: Record<Purpose, Text> = {
  special: text("Special train"),
  work: text("Work train"),
  relief: text("Relief train"),
  snowplough: text("Snowplough"),
};

const NOTICE_MS = 10 * 60_000;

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
          train: read("train").trim(),
          start: read("start"),
          end: read("end"),
          time: read("time"),
          purpose: read("purpose") as Purpose,
        })}
      >
        <label>
          {t("Train number")}
          <input name="train" required pattern="\s*[A-Za-z0-9][A-Za-z0-9\-]{0,11}\s*" autocomplete="off" />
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
  const blank = command(() => "");
  const control = useControl(controlFor(useLink().seat, blank, title));

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const typed = new FormData(event.currentTarget as HTMLFormElement);
    if (await control.send(command((name) => String(typed.get(name))))) setOpen(false);
  }

  return (
    <>
      <button type="button" class="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {t(title)}&nbsp;…
      </button>
      {open && (
        <Sheet title={t(title)} onClose={() => setOpen(false)}>
          <form class="order-form" onSubmit={submit}>
            {children}
            {control.reason && <Why reason={control.reason} />}
            <button type="submit" class="button primary" {...control.attributes}>
              {t("Send")}
            </button>
          </form>
        </Sheet>
      )}
    </>
  );
}

import type { Signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { boot } from "../boot";
import { Choice } from "../controls/Choice";
import { ControlList } from "../controls/ControlButton";
import { Sheet } from "../controls/Sheet";
import { t } from "../language";
import { heldSeats, lobby, useLink } from "../link/session";
import { authentic, language, theme } from "../preferences";
import { LOBBY, show } from "../route";
import { trainingWords } from "../training/words";
import { words } from "../words";
import { Icon } from "./Icon";

function bound<Value>(preference: Signal<Value>) {
  return {
    value: preference.value,
    onChoose: (value: Value) => {
      preference.value = value;
    },
  };
}

/** Leaving the seat, the user's preferences, and the way out to the other pages. */
export function Menu() {
  const [open, setOpen] = useState(false);
  const link = useLink();
  const name = lobby.you.value?.person.name ?? "";
  const onDuty = heldSeats.value.some(({ seat }) => seat === link.seat);

  function left(): void {
    setOpen(false);
    show(LOBBY);
  }

  // The seat's link may close before the answer to handing over arrives on it.
  useEffect(() => {
    if (open && !onDuty) left();
  }, [onDuty]);

  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <Icon name="menu" />
        <span class="menu-word">{t(words.menu)}</span>
      </button>
      {open && (
        <Sheet
          title={onDuty ? t(words.onDuty, { name }) : name || t(words.menu)}
          onClose={() => setOpen(false)}
        >
          {onDuty && !boot.exercise && <ControlList controls={link.view.value?.leave ?? []} onDone={left} />}
          <Choice
            legend={t(words.language)}
            options={[
              ["da", "Dansk"],
              ["en", "English"],
            ]}
            {...bound(language)}
          />
          <Choice
            legend={t(words.theme)}
            options={[
              ["day", t(words.day)],
              ["night", t(words.night)],
              ["system", t(words.system)],
            ]}
            {...bound(theme)}
          />
          <Choice
            legend={t(words.inductor)}
            options={[
              ["off", t(words.cranksItself)],
              ["on", t(words.authentic)],
            ]}
            {...bound(authentic)}
          />
          <p class="quiet">{t(words.authenticHelp)}</p>
          <p class="exits">
            <a href={boot.links.home}>{t(words.railways)}</a>
            {boot.links.people && <a href={boot.links.people}>{t(words.people)}</a>}
            {boot.links.journals && <a href={boot.links.journals}>{t(words.journals)}</a>}
            {boot.links.exercises && <a href={boot.links.exercises}>{t(trainingWords.exercises)}</a>}
            <a href={boot.links.rulebook} target="_blank" rel="noopener">
              {t(trainingWords.rulebook)}
            </a>
          </p>
        </Sheet>
      )}
    </>
  );
}

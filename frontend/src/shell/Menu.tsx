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
        <span class="menu-word">{t("Menu")}</span>
      </button>
      {open && (
        <Sheet
          title={onDuty ? t("On duty: {name}", { name }) : name || t("Menu")}
          onClose={() => setOpen(false)}
        >
          {onDuty && (
            <ControlList controls={link.view.value?.clock_controls ?? []} onDone={() => setOpen(false)} />
          )}
          {onDuty && !boot.exercise && <ControlList controls={link.view.value?.leave ?? []} onDone={left} />}
          <Choice
            legend={t("Language")}
            options={[
              ["da", "Dansk"],
              ["en", "English"],
            ]}
            {...bound(language)}
          />
          <Choice
            legend={t("Light")}
            options={[
              ["day", t("Day")],
              ["night", t("Night")],
              ["system", t("As the device")],
            ]}
            {...bound(theme)}
          />
          <Choice
            legend={t("Inductor")}
            options={[
              ["off", t("Turns itself")],
              ["on", t("Authentic")],
            ]}
            {...bound(authentic)}
          />
          <p class="quiet">
            {t("Authentic: you crank the ten turns, and letting go early has its real consequences.")}
          </p>
          <p class="exits">
            <a href={boot.links.home}>{t("All railways")}</a>
            {boot.links.people && <a href={boot.links.people}>{t("People, join links and QR codes")}</a>}
            {boot.links.sheets && (
              <a href={boot.links.sheets} target="_blank" rel="noopener">
                {t("Sheets and booklets")}
              </a>
            )}
            {boot.links.journals && <a href={boot.links.journals}>{t("Journals")}</a>}
            {boot.links.exercises && <a href={boot.links.exercises}>{t("Exercises")}</a>}
            <a href={boot.links.rulebook} target="_blank" rel="noopener">
              {t("Rulebook")}
            </a>
          </p>
        </Sheet>
      )}
    </>
  );
}

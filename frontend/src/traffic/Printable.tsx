import type { ComponentChildren } from "preact";
import { Sheet } from "../controls/Sheet";
import { useKeyboardScroll } from "../controls/useKeyboardScroll";
import { t } from "../language";

interface Props {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
}

/** A sheet of paper. While it is open, printing the page prints only this. */
export function Printable({ title, onClose, children }: Props) {
  return (
    <Sheet title={title} onClose={onClose}>
      <button type="button" class="button print" onClick={() => window.print()}>
        {t("Print")}
      </button>
      <div class="printable" ref={useKeyboardScroll<HTMLDivElement>()}>
        {children}
      </div>
    </Sheet>
  );
}

import type { Command, Control } from "../generated/wire";
import { useLink } from "../link/session";

/** Equal for equal commands, since the server writes a command's fields in a fixed order. */
export const keyOf = (command: Command): string => JSON.stringify(command);

/** Whether the guidance line points at one of the controls. */
export function useHinted(controls: readonly Control[]): boolean {
  const hint = useLink().view.value?.hints[0];
  const hinted = hint?.command;
  return (
    !!hinted &&
    controls.some(({ command, seat }) => keyOf(command) === keyOf(hinted) && (hint.seat ?? seat) === seat)
  );
}

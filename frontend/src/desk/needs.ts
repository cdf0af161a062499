/** What needs the seat. The desk, its tab and the seat's badge all count from here. */
import { keyOf } from "../controls/hint";
import type { Control, ControlGroup, Task, TrainRow, View } from "../generated/wire";

export const controlsOfRow = ({ action, also = [] }: TrainRow): Control[] =>
  action ? [action, ...also] : [...also];

/** The tasks and waits that are not shown in a train's row. */
export function cardsOf({ trains }: View, all: readonly Task[]): Task[] {
  return all.filter(({ key }) => !trains.some(({ task, wait }) => key === task || key === wait));
}

/** The telegrams and other acts that are due, and are on no card or row. */
export function dueOf({ trains, tasks, actions }: View): ControlGroup[] {
  const placed = [...trains.flatMap(controlsOfRow), ...tasks.flatMap(({ controls }) => controls)];
  const name = ({ seat, command }: Control) => seat + keyOf(command);
  const names = new Set(placed.map(name));
  return actions
    .map((group) => ({ ...group, controls: group.controls.filter((control) => !names.has(name(control))) }))
    .filter(({ folded, controls }) => !folded && controls.length);
}

export function needsCount(view: View): number {
  const rows = view.trains.filter(({ action }) => action);
  return cardsOf(view, view.tasks).length + dueOf(view).length + rows.length;
}

export function deskControls({ tasks, actions }: View): Control[] {
  return [...tasks, ...actions].flatMap(({ controls }) => controls);
}

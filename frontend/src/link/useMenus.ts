import { useEffect } from "preact/hooks";
import { useLink } from "./session";

/** Keeps these menus in the view while the component is on show. True once they have come. */
export function useMenus(...names: readonly string[]): boolean {
  const link = useLink();
  useEffect(() => link.open(names), [link, names.join("\n")]);
  const opened = link.view.value?.opened;
  return opened === null || names.every((name) => opened?.includes(name));
}

/** Applies a push. What it does not touch stays the same object, so little is drawn again. */
import type { Replace, View } from "../generated/wire";

export function patched(view: View, patch: readonly Replace[]): View {
  return patch.reduce((so, { path, value }) => replaced(so, path.split("/").slice(1), value) as View, view);
}

function replaced(whole: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const member = replaced((whole as Record<string, unknown>)[key], rest, value);
  return Object.assign(Array.isArray(whole) ? [...whole] : { ...(whole as object) }, { [key]: member });
}

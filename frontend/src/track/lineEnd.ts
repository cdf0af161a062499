import { lobby } from "../link/session";

/** Whether a line track arrives at the station or leaves it, and the name of the station at its other end. */
export function lineEndOf(track: string, station: string | undefined) {
  const line = lobby.view.value?.line;
  const posts = line?.tracks.find((other) => other.track === track)?.posts ?? [];
  const arriving = posts[0] !== station;
  const far = posts[arriving ? 0 : posts.length - 1];
  return { arriving, neighbour: line?.posts.find(({ id }) => id === far)?.name };
}

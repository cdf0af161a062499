/** A line with branches, or a long one, as stretches that can each be drawn straight. */
import type { LineView, PostMark, TrackView } from "../generated/wire";

export interface Run {
  posts: PostMark[];
  /** The rightward track of each of its sections, from left to right. */
  sections: TrackView[];
  /** Every track of those sections. */
  tracks: TrackView[];
  /** Its posts that an earlier run has drawn already. */
  repeated: string[];
}

const first = ({ posts }: TrackView) => posts[0];
const last = ({ posts }: TrackView) => posts.at(-1);
const postsOn = (way: readonly TrackView[]) => way.flatMap(({ posts }) => posts).length;

/** The way on from a section that has the most posts, and of those the one listed first. */
function longestFrom(section: TrackView, sections: readonly TrackView[]): TrackView[] {
  const ways = sections
    .filter((next) => first(next) === last(section))
    .map((next) => longestFrom(next, sections));
  return [section, ...(ways.sort((a, b) => postsOn(b) - postsOn(a))[0] ?? [])];
}

export function runsOf(line: LineView, mostPosts = Number.POSITIVE_INFINITY): Run[] {
  const posts = new Map(line.posts.map((post) => [post.id, post]));
  const startKm = (section: TrackView) => posts.get(first(section) ?? "")?.km ?? 0;
  let left = line.tracks.filter(({ heading }) => heading === "right").sort((a, b) => startKm(a) - startKm(b));
  const runs: Run[] = [];
  while (left[0]) {
    const [ids, sections] = [new Set<string>(), [] as TrackView[]];
    for (const section of longestFrom(left[0], left)) {
      if (ids.size && ids.size + section.posts.length - 1 > mostPosts) break;
      for (const id of section.posts) ids.add(id);
      sections.push(section);
    }
    left = left.filter((section) => !sections.includes(section));
    const drawn = runs.flatMap((run) => run.posts.map(({ id }) => id));
    runs.push({
      posts: [...ids].flatMap((id) => posts.get(id) ?? []),
      sections,
      tracks: sections.flatMap((section) => bothWays(line, section)),
      repeated: drawn.filter((id) => ids.has(id)),
    });
  }
  return runs;
}

/** A track, and then the one that runs the other way between the same stations. */
export function bothWays(line: LineView, track: TrackView): TrackView[] {
  return [track, ...line.tracks.filter((back) => first(back) === last(track) && last(back) === first(track))];
}

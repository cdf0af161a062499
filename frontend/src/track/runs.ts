/** A line with branches, or a long one, as stretches that can each be drawn straight. */
import type { LineView, PostMark } from "../generated/wire";

export interface Run {
  posts: PostMark[];
  /** Its posts that an earlier run has drawn already. */
  repeated: string[];
}

type Section = readonly string[];
const last = (section: Section) => section[section.length - 1];

/** The way on from a section that has the most posts, and of those the one listed first. */
function longestFrom(section: Section, sections: readonly Section[]): Section[] {
  const ways = sections
    .filter((next) => next[0] === last(section))
    .map((next) => longestFrom(next, sections));
  return [section, ...(ways.sort((a, b) => b.flat().length - a.flat().length)[0] ?? [])];
}

export function runsOf(line: LineView, mostPosts = Number.POSITIVE_INFINITY): Run[] {
  const posts = new Map(line.posts.map((post) => [post.id, post]));
  const startKm = (section: Section) => posts.get(section[0] ?? "")?.km ?? 0;
  let left = line.tracks
    .filter(({ heading }) => heading === "right")
    .map((track) => track.posts)
    .sort((a, b) => startKm(a) - startKm(b));
  const runs: Run[] = [];
  while (left[0]) {
    const ids = new Set<string>();
    for (const section of longestFrom(left[0], left)) {
      if (ids.size && ids.size + section.length - 1 > mostPosts) break;
      for (const id of section) ids.add(id);
      left = left.filter((other) => other !== section);
    }
    const drawn = runs.flatMap((run) => run.posts.map(({ id }) => id));
    runs.push({
      posts: [...ids].flatMap((id) => posts.get(id) ?? []),
      repeated: drawn.filter((id) => ids.has(id)),
    });
  }
  return runs;
}

import { endOfStart, endOfWindow } from "../network/model.ts";
import type { Problem } from "../network/problem.ts";
import type { OutbreakSearch } from "../spread/search.ts";

/** The work of the searches between two pauses for signals and progress. */
export const WORK_PER_PAUSE = 10_000;

/**
 * The instants that open a source's outbreaks over the limit. Each is given while the search holds its witness, and the
 * caller may remove contacts before the next. Under a clock or a horizon, starts are many and their outbreaks alike, so a run of
 * them is cleared in one search where they keep the limit even together. The list ends early once it `mustEnd`.
 */
export function* largeStarts(
  { rule, limit }: Problem,
  search: OutbreakSearch,
  source: number,
  mustEnd: () => boolean,
): Generator<number> {
  const starts = search.starts(source);
  for (let next = 0, run = 1; next < starts.length && !mustEnd(); ) {
    run = Math.min(run, starts.length - next);
    const last = starts[next + run - 1];
    if (
      search.grow(source, starts[next], limit + 1, endOfStart(rule, source, last), endOfWindow(rule, last)) <= limit
    ) {
      next += run;
      run *= 2;
    } else if (run > 1) run >>= 1;
    else yield starts[next++];
  }
}

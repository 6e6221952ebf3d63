import { quote } from "../support/messages.ts";
import { decimalPlaces, remembering, times } from "./exact.ts";
import { type Claim, faultAt, type Question } from "./terms.ts";

/** Passes on each claim whose walks can all be those of one outbreak, and throws a Fault at the first that cannot. */
export function* realOutbreaks(
  { graph, rule, isSource }: Question,
  names: readonly string[],
  claims: Iterable<Claim>,
): Generator<Claim> {
  // Times, waits and the horizon become whole numbers of the smallest decimal place that any of them has.
  const lengths = [rule.horizon, ...rule.waits.flatMap(({ minWait = 0, maxWait }) => [minWait, maxWait])];
  const mostPlaces = (most: number, value: number): number => Math.max(most, decimalPlaces(value));
  const scale = 10n ** BigInt(graph.instants.reduce(mostPlaces, lengths.filter(Number.isFinite).reduce(mostPlaces, 0)));
  const timeAt = remembering((instant: number) => times(graph.instants[instant], scale));
  const whole = (length: number): bigint | number => (length === Infinity ? length : times(length, scale));
  // Among whole numbers, a wait above 0 is a wait of at least 1.
  const waits = rule.waits.map(({ minWait, maxWait }) => ({
    least: minWait === undefined ? 1n : times(minWait, scale),
    most: whole(maxWait),
  }));

  const horizon = whole(rule.horizon);

  let number = 0;
  for (const claim of claims) {
    const { source, after, to, contact } = claim.outbreak;
    const refuse = (step: number, cause: string): never => {
      throw faultAt(number, step, cause);
    };
    if (!isSource[source]) refuse(-1, `${quote(names[source])} is not one of the listed sources`);
    // The earliest and the latest instant at which a step leaves the source, and the latest of any step.
    let [first, last, latest] = [Infinity, -1, -1];
    for (let step = 0; step < contact.length; step++) {
      const instant = graph.time[contact[step]];
      latest = Math.max(latest, instant);
      if (after[step] < 0) {
        [first, last] = [Math.min(first, instant), Math.max(last, instant)];
        continue;
      }
      const vertex = to[after[step]];
      const wait = timeAt(instant) - timeAt(graph.arrival[contact[after[step]]]);
      if (wait < waits[rule.waitsOf[vertex]].least) refuse(step, `it leaves ${quote(names[vertex])} too early`);
      if (wait > waits[rule.waitsOf[vertex]].most) refuse(step, `it waits too long at ${quote(names[vertex])}`);
    }
    // The source is infected as late as its first step allows, and its last step must be allowed too.
    const { least, most } = waits[rule.waitsOf[source]];
    if (last >= 0 && timeAt(last) - timeAt(first) + least > most) {
      refuse(-1, `the steps that leave ${quote(names[source])} lie too far apart for one start under its longest wait`);
    }
    if (latest >= 0 && timeAt(latest) - timeAt(first) > horizon) {
      refuse(-1, "its steps lie further apart than the horizon, so it proves nothing for one this short");
    }
    yield claim;
    number++;
  }
}

/** One way to predict the shares of some items. Only the proportions of its values matter. */
export interface Predictor {
  values: Float32Array;
  /** Its weight before any data is seen, in proportion to the others'. */
  prior: number;
}

/** A backtest inside the recorded period: what was predicted at one time, and by item what then happened. */
export interface Trial {
  predictors: Iterable<Predictor>;
  outcome: Float32Array;
}

/** More items than this in one trial hardly change the weights. */
const MAX_ITEMS = 4000;
const ITERATIONS = 50;

export function sum(values: Float32Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** A weighted mean of predictors, with the weights under which the outcomes of some trials are likeliest. */
export class Mixture {
  /** By trial: the shares of a sample of the items that occurred, and each predictor's shares for those. */
  private readonly samples: { observed: Float64Array; predicted: Float64Array[] }[] = [];

  add({ predictors, outcome }: Trial): void {
    const occurred: number[] = [];
    for (let item = 0; item < outcome.length; item++) if (outcome[item] > 0) occurred.push(item);
    if (occurred.length === 0) return;
    const stride = Math.ceil(occurred.length / MAX_ITEMS);
    const items = occurred.filter((_, position) => position % stride === 0);
    const shares = (values: Float32Array, total: number): Float64Array =>
      Float64Array.from(items, (item) => values[item] / (total || 1));
    const observed = shares(
      outcome,
      items.reduce((total, item) => total + outcome[item], 0),
    );
    this.samples.push({ observed, predicted: Array.from(predictors, ({ values }) => shares(values, sum(values))) });
  }

  /** By item: its predicted share. The prior weights count for `doubt`, from 0 to 1, and for all without a trial. */
  predict(predictors: Iterable<Predictor>, length: number, doubt: number): Float32Array {
    const weights = this.fit();
    const [fitted, assumed] = [new Float32Array(length), new Float32Array(length)];
    let position = 0;
    for (const { values, prior } of predictors) {
      const [weight, total] = [weights[position++] ?? 0, sum(values) || 1];
      for (let item = 0; item < length; item++) {
        fitted[item] += (weight * values[item]) / total;
        assumed[item] += (prior * values[item]) / total;
      }
    }
    const [fittedTotal, assumedTotal] = [sum(fitted), sum(assumed)];
    const trust = fittedTotal > 0 ? 1 - doubt : 0;
    for (let item = 0; item < length; item++) {
      fitted[item] = (trust * fitted[item]) / (fittedTotal || 1) + ((1 - trust) * assumed[item]) / (assumedTotal || 1);
    }
    return fitted;
  }

  /** Expectation-maximisation. The likelihood is concave in the weights, so the start does not matter. */
  private fit(): Float64Array {
    let weights = new Float64Array(this.samples[0]?.predicted.length ?? 0).fill(1);
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      const explained = new Float64Array(weights.length);
      for (const { observed, predicted } of this.samples) {
        for (let item = 0; item < observed.length; item++) {
          let mixed = 0;
          for (let k = 0; k < weights.length; k++) mixed += weights[k] * predicted[k][item];
          const scale = mixed > 0 ? observed[item] / mixed : 0;
          for (let k = 0; k < weights.length; k++) explained[k] += scale * weights[k] * predicted[k][item];
        }
      }
      weights = explained;
    }
    return weights;
  }
}

/** One way to predict the shares of some items. Only the proportions of its values matter. */
export type Predictor = Float32Array;

/** A backtest inside the recorded period: what was predicted at one time, and by item what then happened. */
export interface Trial {
  predictors: Iterable<Predictor>;
  outcome: Float32Array;
}

/** More items than this in one trial hardly change the weights. */
const MAX_ITEMS = 4000;
const ITERATIONS = 40;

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
    this.samples.push({ observed, predicted: Array.from(predictors, (values) => shares(values, sum(values))) });
  }

  /** By item: its predicted share. The `plain` predictor counts for `doubt`, from 0 to 1, and for all without a trial. */
  predict(predictors: Iterable<Predictor>, plain: Predictor, doubt: number): Float32Array {
    const weights = this.fit();
    const shares = new Float32Array(plain.length);
    const add = (values: Predictor, weight: number): void => {
      const scale = weight / (sum(values) || 1);
      for (let item = 0; item < shares.length; item++) shares[item] += scale * values[item];
    };
    const fitted = weights.reduce((total, weight) => total + weight, 0);
    let position = 0;
    if (fitted > 0) for (const values of predictors) add(values, ((1 - doubt) * weights[position++]) / fitted);
    add(plain, 1 - sum(shares));
    return shares;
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

// A number stands for its shortest decimal spelling, as it does in the user's files.

/** The digits of a finite number, and the power of 10 that they are multiplied by. */
function spelling(value: number): [digits: bigint, power: number] {
  const [mantissa, power = "0"] = String(value).split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(power) - fraction.length];
}

/** How many digits a finite number has after the point. */
export const decimalPlaces = (value: number): number => (Number.isInteger(value) ? 0 : -spelling(value)[1]);

/** A finite number times a whole factor, rounded towards 0. */
export function times(value: number, factor: bigint): bigint {
  if (Number.isSafeInteger(value)) return BigInt(value) * factor;
  const [digits, power] = spelling(value);
  return power >= 0 ? digits * factor * 10n ** BigInt(power) : (digits * factor) / 10n ** BigInt(-power);
}

/** A function that works out each of its values once. */
export function remembering<Key, Value>(find: (key: Key) => Value): (key: Key) => Value {
  const found = new Map<Key, Value>();
  return (key) => found.get(key) ?? (found.set(key, find(key)).get(key) as Value);
}

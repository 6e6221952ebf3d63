// A number stands for its shortest decimal spelling, so 0.3 - 0.1 is exactly 0.2 here.

export interface Decimal {
  digits: bigint;
  exponent: number;
}

export function toDecimal(value: number): Decimal {
  const [mantissa, power = "0"] = String(value).split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/** The nearest number. */
export const toNumber = ({ digits, exponent }: Decimal): number => Number(`${digits}e${exponent}`);

/** A decimal as a whole multiple of 10 to the given power, rounded towards 0. */
export const digitsAt = ({ digits, exponent }: Decimal, power: number): bigint =>
  exponent >= power ? digits * 10n ** BigInt(exponent - power) : digits / 10n ** BigInt(power - exponent);

function sum(terms: Decimal[]): Decimal {
  const exponent = Math.min(...terms.map((term) => term.exponent));
  return { digits: terms.reduce((total, term) => total + digitsAt(term, exponent), 0n), exponent };
}

const isSmallWhole = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= 2 ** 51;

/** The exact sign of a + b + c + d. */
export function signOfSum(a: number, b: number, c: number, d: number = 0): number {
  const rough = a + b + c + d;
  const error = (Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d)) * 2 ** -49;
  const certain = Math.abs(rough) > error || !Number.isFinite(rough);
  if (certain || (isSmallWhole(a) && isSmallWhole(b) && isSmallWhole(c) && isSmallWhole(d))) return Math.sign(rough);
  return Math.sign(Number(sum([a, b, c, d].map(toDecimal)).digits));
}

/** start + count × step for a whole count, rounded once. */
export function addSteps(start: number, count: number, step: number): number {
  if (isSmallWhole(start) && isSmallWhole(step) && isSmallWhole(count * step)) return start + count * step;
  const { digits, exponent } = toDecimal(step);
  return toNumber(sum([toDecimal(start), { digits: digits * BigInt(count), exponent }]));
}

/** a + b, rounded once, so that 0.1 + 0.2 is 0.3. */
export function addDecimals(a: number, b: number): number {
  const [first, second] = [Math.round(a * 1e6), Math.round(b * 1e6)];
  // Up to 15 digits, a number has only one spelling, so millionths add up as whole numbers.
  if (first / 1e6 === a && second / 1e6 === b && Math.abs(first) + Math.abs(second) < 1e15)
    return (first + second) / 1e6;
  return Number.isFinite(a + b) ? addSteps(a, 1, b) : a + b;
}

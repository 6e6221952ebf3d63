/** How likely each contact is to transmit. */
export interface Transmission {
  /** The chance for one unit: a contact, an animal, or a length of time together. */
  readonly probability: number;
  /** By contact: how many units it stands for, each with its own chance. By default, 1. */
  readonly exposure?: Float64Array;
}

/** The chance that a contact transmits. */
export function chanceOf({ probability, exposure }: Transmission, contact: number): number {
  const units = exposure ? exposure[contact] : 1;
  if (units === 1) return probability;
  return units === 0 ? 0 : -Math.expm1(units * Math.log1p(-probability));
}

/** By contact: the chance that it transmits. */
export function chancesOf(transmission: Transmission, contactCount: number): Float64Array {
  const chances = new Float64Array(contactCount);
  for (let contact = 0; contact < contactCount; contact++) chances[contact] = chanceOf(transmission, contact);
  return chances;
}

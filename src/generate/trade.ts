import type { Rows } from "../network/rows.ts";
import { DAY, startOfDay } from "../network/time.ts";
import { IntList, range } from "../support/arrays.ts";
import type { Random } from "../support/random.ts";

// Only arithmetic that every engine rounds alike is used here, so a seed gives the same trade everywhere.

const DAYS = 365;
/** The year starts on a Sunday, so a day's weekday is its number modulo 7. */
const FIRST_DAY = startOfDay(2023, 1, 1);
const TRADE_BY_WEEKDAY = [1, 6, 6, 6, 6, 5, 2];
/** Sales peak in spring and in autumn. */
const TRADE_BY_MONTH = [6, 7, 9, 12, 12, 8, 7, 8, 12, 14, 11, 6];
/** The most farms along one side of a market's district. */
const DISTRICT_SIDE = 16;
const REGULAR_BUYERS = 3;
const MARKET_REGULARS = 12;

/** Animals pass from breeders through rearers to finishers. For each, the shares of its sales that go where. */
const STAGES = [
  { slaughter: 0.1, market: 0.1 },
  { slaughter: 0.2, market: 0.08 },
  { slaughter: 0.93, market: 0.01 },
];
/** The share of sales that go to someone other than a regular buyer. */
const CASUAL_SHARE = 0.04;
/** The map lies inland, so that it shows on outlines of the world. Its holdings stand for no real ones. */
const MAP = { longitude: 3, latitude: 47, degreesPerFarm: 0.06, maxDegrees: 3.6, aspect: 1.47 };
const ANIMALS_PER_SHARE_OF_SALES = 40;

/** What a register would say about a holding. */
interface Holding {
  vertex: string;
  kind: "farm" | "market" | "abattoir";
  region: string;
  /** Markets and abattoirs keep none. */
  animals: number;
  longitude: number;
  latitude: number;
}

/** Farms on a square map that is cut into districts. Each district has a market, and two share an abattoir. */
class Country {
  readonly farms: number;
  readonly markets: number;
  readonly abattoirs: number;
  private readonly side: number;
  private readonly districtsAcross: number;
  private readonly random: Random;
  private readonly regularBuyers: Int32Array;
  private readonly marketRegulars: Int32Array;
  /** Each farm as often as its herd is large. */
  private readonly sellers = new IntList();

  constructor(holdings: number, random: Random) {
    this.random = random;
    this.districtsAcross = Math.ceil(Math.sqrt(holdings) / DISTRICT_SIDE);
    this.markets = this.districtsAcross * this.districtsAcross;
    this.abattoirs = Math.ceil(this.markets / 2);
    this.farms = holdings - this.markets - this.abattoirs;
    this.side = Math.ceil(Math.sqrt(this.farms));
    this.regularBuyers = range(this.farms * REGULAR_BUYERS).map((i) => this.buyerNear(Math.floor(i / REGULAR_BUYERS)));
    this.marketRegulars = new Int32Array(this.markets * MARKET_REGULARS);
    for (const [i, farm] of random.shuffle(range(this.farms)).entries()) {
      if (i < this.marketRegulars.length) this.marketRegulars[i] = farm;
      this.marketRegulars[this.districtOf(farm) * MARKET_REGULARS + random.below(MARKET_REGULARS)] =
        this.buyerNear(farm);
      for (let herd = Math.floor(this.heavyTail(20)); herd > 0; herd--) this.sellers.push(farm);
    }
  }

  /** One sale: a seller and a buyer, with a market between them if it holds its weekly sale that day. */
  sale(day: number): number[] {
    const { random, farms, markets } = this;
    const seller = this.sellers.items[random.below(this.sellers.length)];
    const district = this.districtOf(seller);
    const { slaughter, market } = STAGES[seller % STAGES.length];
    const casual = random.fraction() < CASUAL_SHARE;
    if (day % 7 === 1 + (district % 5) && random.fraction() < 5 * market) {
      const regular = this.marketRegulars[district * MARKET_REGULARS + this.favourite(MARKET_REGULARS)];
      return [seller, farms + district, casual ? this.buyerNear(seller) : regular];
    }
    if (random.fraction() < slaughter) return [seller, farms + markets + (district >> 1)];
    const regular = this.regularBuyers[seller * REGULAR_BUYERS + this.favourite(REGULAR_BUYERS)];
    return [seller, casual ? this.buyerNear(seller) : regular];
  }

  /** Farms are numbered at random, as a register's numbers say little about who trades with whom. */
  names(): string[] {
    const numbered = (kind: string, numbers: Int32Array): string[] =>
      Array.from(numbers, (i) => `${kind}-${String(i + 1).padStart(String(numbers.length).length, "0")}`);
    return numbered("farm", this.random.shuffle(range(this.farms))).concat(
      numbered("market", range(this.markets)),
      numbered("abattoir", range(this.abattoirs)),
    );
  }

  /** `names` as `names` gave them. `scatter` is a stream of its own, so that a register leaves the trade as it is. */
  register(names: string[], scatter: Random): Holding[] {
    const { farms, markets, side, districtsAcross } = this;
    const shares = new Int32Array(names.length);
    for (const farm of this.sellers.view()) shares[farm]++;
    const height = Math.min(MAP.maxDegrees, side * MAP.degreesPerFarm);
    const degrees = (value: number): number => Math.round(value * 1e4) / 1e4;
    return names.map((vertex, holding) => {
      const kind = holding < farms ? "farm" : holding < farms + markets ? "market" : "abattoir";
      const cell = { farm: holding, market: holding - farms, abattoir: 2 * (holding - farms - markets) }[kind];
      const across = kind === "farm" ? side : districtsAcross;
      const [east, north] = [cell % across, Math.floor(cell / across)].map(
        (line) => (line + scatter.fraction()) / across,
      );
      return {
        vertex,
        kind,
        region: `${north < 0.5 ? "south" : "north"}-${east < 0.5 ? "west" : "east"}`,
        animals: Math.round(shares[holding] * ANIMALS_PER_SHARE_OF_SALES * (0.5 + scatter.fraction())),
        longitude: degrees(MAP.longitude + (east - 0.5) * height * MAP.aspect),
        latitude: degrees(MAP.latitude + (north - 0.5) * height),
      };
    });
  }

  private districtOf(farm: number): number {
    const { side, districtsAcross } = this;
    const [row, column] = [Math.floor(farm / side), farm % side];
    return Math.floor((row * districtsAcross) / side) * districtsAcross + Math.floor((column * districtsAcross) / side);
  }

  /** A farm of the next stage, or for a finisher another one. Most are close by, and a few far away. */
  private buyerNear(farm: number): number {
    const { side, farms, random } = this;
    const distance = 1.5 * this.heavyTail(side);
    const offset = (): number => Math.round(distance * (2 * random.fraction() - 1));
    const near = (((farm + offset() * side + offset()) % farms) + farms) % farms;
    // Now and then stock goes to a farm of any stage, such as a bull to a breeder.
    if (random.fraction() < 0.1) return near;
    const stage = Math.min((farm % STAGES.length) + 1, STAGES.length - 1);
    return Math.min(near - (near % STAGES.length) + stage, farms - 1);
  }

  /** A Pareto draw from 1 to `most`. */
  private heavyTail(most: number): number {
    return Math.min(most, 1 / Math.sqrt(1 - this.random.fraction()));
  }

  /** A position in a list whose first entries are chosen most. */
  private favourite(count: number): number {
    return Math.floor(count * this.random.fraction() * this.random.fraction());
  }
}

/** By day: how many movements have happened by its end. */
function movementsByEndOfDay(movements: number): number[] {
  let total = 0;
  const sums = Array.from(range(DAYS), (day) => {
    total += TRADE_BY_WEEKDAY[day % 7] * TRADE_BY_MONTH[new Date(FIRST_DAY + day * DAY).getUTCMonth()];
    return total;
  });
  return sums.map((sum) => Math.round((movements * sum) / total));
}

/** A year of synthetic livestock trade with exactly so many distinct movements, and the register of its holdings. */
export function syntheticTrade(
  holdings: number,
  movements: number,
  random: Random,
): { rows: Rows; register(scatter: Random): Holding[] } {
  const country = new Country(holdings, random);
  const [source, target, time] = [new Int32Array(movements), new Int32Array(movements), new Float64Array(movements)];
  let count = 0;
  let overnight: number[][] = [];
  for (const [day, end] of movementsByEndOfDay(movements).entries()) {
    const pairs = new Set<number>();
    const move = (from: number, to: number): void => {
      if (from === to || count === movements || pairs.size === pairs.add(from * holdings + to).size) return;
      source[count] = from;
      target[count] = to;
      time[count++] = FIRST_DAY + day * DAY;
    };
    for (const [market, buyer] of overnight) move(market, buyer);
    overnight = [];
    while (count < end) {
      const [seller, next, buyer] = country.sale(day);
      move(seller, next);
      if (buyer === undefined) continue;
      if (random.fraction() < 0.5) move(next, buyer);
      else overnight.push([next, buyer]);
    }
  }
  const names = country.names();
  return {
    rows: { names, dates: true, source, target, time },
    register: (scatter) => country.register(names, scatter),
  };
}

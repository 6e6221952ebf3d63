import { keyOf, wordsOf } from "../../network/spelling.ts";

export { keyOf };

/** All that is known about the names of columns. Names are compared without case, accents, spaces or punctuation. */
const VOCABULARY = {
  /** Whole names from national registers: Scotland, Denmark, Sweden, New Zealand. They win over all others. */
  registers: {
    source: "departurecph chrnrafsender franppn sendingnaitnumber",
    target: "destcph chrnrmodtager tillppn receivingnaitnumber",
    time: "departuredate datoflytning avfardsdatum",
  },
  /** Words for each end of a movement. They may stand alone or with `holding` words. */
  ends: {
    source:
      "source src from origin orig sender sending departure dep seller supplier consignor afsender avsandare fran fra von herkunft van herkomst origine origen",
    target:
      "target tgt dst dest destination to receiver receiving recipient buyer consignee modtager mottagare till til nach ziel naar bestemming destino destinazione",
  },
  /** Whole names for the two sides of a meeting. */
  sides: {
    source: "i u node1 nodea nodei vertex1 v1 id1 person1 ind1 individual1 animal1 user1 ego",
    target: "j v node2 nodeb nodej vertex2 v2 id2 person2 ind2 individual2 animal2 user2 alter",
  },
  holding:
    "id identifier code number no nr num node vertex holding farm herd premises premise location site unit establishment cph chr chrnr ppn nait pic user of",
  time: "time t date timestamp datetime ts datum dato fecha tid zeit",
  /** Names of times that lose to those above. */
  coarseTime: "day days week month year when start onset begin step timestep epoch unixtime seconds",
  /** Words that leave a `time` word the time of the contact. */
  event:
    "movement move moved transfer transport shipment ship contact event departure depart dep sent send sending start off of unix epoch utc stamp flytning s sec seconds ms",
  arrival:
    "arrival arrive arrived arr received receiving delivery delivered dest destination ankomst ankomstdatum ankomstdato",
  end: "end ended stop until finish terminus",
  /** In lists. */
  vertex: "vertex vertices node nodes id name holding holdings farm farms herd premises cph source sources",
  cost: "cost costs price weight",
};

const setOf = (words: string): Set<string> => new Set(words.split(" "));
const { registers, ends, sides } = VOCABULARY;
const [HOLDING, TIME, COARSE_TIME, EVENT, ARRIVAL, END, VERTEX, COST] = (
  ["holding", "time", "coarseTime", "event", "arrival", "end", "vertex", "cost"] as const
).map((key) => setOf(VOCABULARY[key]));
const has = (words: string, word: string): boolean => ` ${words} `.includes(` ${word} `);

/** Whether a name is one of `heads` with words that pass a test, even if written as one word such as FROMID. */
function isMadeOf(name: string, isHead: (word: string) => boolean, others: Set<string>): boolean {
  const words = wordsOf(name);
  if (words.some(isHead) && words.every((word) => isHead(word) || others.has(word))) return true;
  const key = words.join("");
  const splits = (rest: string, found: boolean): boolean => {
    if (rest === "") return found;
    for (let end = 2; end <= rest.length; end++) {
      const word = rest.slice(0, end);
      if (((!found && isHead(word)) || others.has(word)) && splits(rest.slice(end), found || isHead(word))) return true;
    }
    return false;
  };
  return key.length < 30 && splits(key, false);
}

const NAME = new Set([...HOLDING, "name", "label"]);

/** How well a name fits a role, from 0 for not at all. */
export function fitness(name: string, role: "source" | "target" | "time"): number {
  const key = keyOf(name);
  if (key === "") return 0;
  if (has(registers[role], key)) return 4;
  if (role === "time") {
    if (isMadeOf(name, (word) => TIME.has(word), EVENT)) return 3;
    if (isMadeOf(name, (word) => COARSE_TIME.has(word), EVENT) || /^depart(ure)?$/.test(key)) return 2;
    return mentionsTime(name) ? 1 : 0;
  }
  const isEnd = (word: string): boolean => has(ends[role], word);
  if (isMadeOf(name, isEnd, HOLDING)) return 3;
  if (has(sides[role], key)) return 2;
  return isMadeOf(name, isEnd, NAME) ? 1 : 0;
}

const mentionsTime = (name: string): boolean =>
  wordsOf(name).some((word) => (word !== "t" && TIME.has(word)) || word === "day" || /.(date|datum|dato)$/.test(word));

const isTimeOf = (name: string, words: Set<string>): boolean =>
  words.has(keyOf(name)) ||
  isMadeOf(name, (word) => words.has(word), TIME) ||
  (mentionsTime(name) && wordsOf(name).some((word) => words.has(word)));

export const isArrivalName = (name: string): boolean => isTimeOf(name, ARRIVAL) && fitness(name, "target") === 0;
export const isEndName = (name: string): boolean => isTimeOf(name, END);
export const isCostName = (name: string): boolean => COST.has(keyOf(name));
export const isVertexName = (name: string): boolean => isMadeOf(name, (word) => VERTEX.has(word), NAME);

/** Whether a column's name speaks of something that moves. Source and target are said of any graph. */
export function suggestsMovement(name: string, role: "source" | "target"): boolean {
  return ![0, 2].includes(fitness(name, role)) && !keyOf(name).includes(role);
}

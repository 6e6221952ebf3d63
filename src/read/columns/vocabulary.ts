import { keyOf, wordsOf } from "../../network/spelling.ts";
import { unitOfWord } from "../values/durations.ts";
import { timeName } from "./time-names.ts";

export { keyOf };

/**
 * All that is known about the names of columns, but for the units of time. Names are compared without case, accents,
 * spaces or punctuation. The languages are English, the Nordic ones, German, Dutch, French, Spanish, Portuguese,
 * Italian, Polish and Czech.
 */
const VOCABULARY = {
  /** Whole names from national registers: Scotland, Denmark, Sweden, New Zealand. They win over all others. */
  registers: {
    source: "departurecph chrnrafsender franppn sendingnaitnumber",
    target: "destcph chrnrmodtager tillppn receivingnaitnumber",
    time: "departuredate datoflytning avfardsdatum",
  },
  /** Words for each end of a movement. They may stand alone or with `holding` words. */
  ends: {
    source: `source src from origin orig sender sending departure dep seller supplier consignor afsender avsandare fran fra von
      herkunft van herkomst origine origen`,
    target: `target tgt dst dest destination to receiver receiving recipient buyer consignee modtager mottagare till til nach
      ziel naar bestemming destino destinazione`,
  },
  /** The same, but these lose to `ends` and `sides`, as some mean other things in another language. */
  rarerEnds: {
    source: `infector avsender oprindelse opprinnelse ursprung kilde kalla lahto lahde alkupera lahettaja
      herkunfts ursprungs quelle quell absender abgeber abgangs verkaufer verkaeufer oorsprong bron afzender afvoer
      provenance depart expediteur vendeur procedencia remitente vendedor origem remetente
      provenienza partenza mittente sorgente pochodzenie pochodzenia zrodlo nadawca skad puvod puvodu zdroj odkud odesilatel`,
    target: `infectee mottaker destinasjon kohde maaranpaa vastaanottaja
      bestimmung bestimmungs empfanger empfaenger zugangs kaufer kaeufer bestemmings doel ontvanger aanvoer
      cible destinataire arrivee acheteur destinatario comprador arrivo
      cel przeznaczenie przeznaczenia docelowe odbiorca dokad cil urceni kam prijemce`,
  },
  /** Whole names for the two sides of a meeting. */
  sides: {
    source: "i u node1 nodea nodei vertex1 v1 id1 person1 ind1 individual1 animal1 user1 ego",
    target: "j v node2 nodeb nodej vertex2 v2 id2 person2 ind2 individual2 animal2 user2 alter",
  },
  /** Words that name the ends only together: alone, "head" counts cattle. They may have `holding` words. */
  pairs: `tail:head infector:infected infector:case infector:contact index:contact donor:recipient source:sink parent:child
    caller:callee exporter:importer start:ziel abgang:zugang de:a de:vers de:para da:a da:para desde:hasta desde:hacia od:do z:do`,
  holding: `id identifier code number no nr num node vertex holding farm herd premises premise location site unit establishment cph
    chr chrnr ppn nait pic user case of besaetning besetning besattning gard tila betrieb betriebs ort nummer bedrijf ubn exploitation
    elevage etablissement lieu numero explotacion granja codigo exploracao propriedade estabelecimento azienda allevamento codice cod
    gospodarstwo miejsce misto de di du da do del der d`,
  /** Words for a place between the ends. They may have `holding` words. */
  via: `via through thru market markets mart saleyard saleyards salebarn auction assembly transit intermediate intermediary stopover
    dealer trader collection marknad samlested markt viehmarkt sammelstelle handler haendler verzamelcentrum marche
    rassemblement mercado feria feira mercato fiera targ`,
  time: "time t date timestamp datetime ts datum dato fecha tid zeit",
  /** Names of times that lose to those above. */
  coarseTime: "day days week month year when start onset begin step timestep epoch unixtime seconds",
  /** And those that lose to these. */
  rarerTime:
    "tidspunkt tidpunkt aika zeitpunkt zeitstempel beginn tijd tijdstip temps horodatage debut tiempo inicio tempo inizio czas",
  /** Words that leave a `time` word the time of the contact. */
  event: `movement move moved transfer transport shipment ship contact event departure depart dep sent send sending start begin onset off of
    unix epoch utc stamp flytning flytte flytt s sec seconds ms infection exposure transmission bewegung bewegungs verbringung verbringungs
    kontakt verplaatsing mouvement movimiento traslado contacto movimento movimentacao movimentazione spostamento contatto przemieszczenia
    de di du da do del der d`,
  arrival: `arrival arrive arrived arr received receiving delivery delivered dest destination ankomst ankomstdatum ankomstdato
    ankunft ankunfts aankomst arrivee llegada chegada arrivo`,
  end: "end ended ends ending stop until finish finished terminus slut slutt loppu ende bis eind einde fin fim koniec konec",
  duration: `duration durations dur length elapsed los varighed varighet varaktighet kesto dauer duur duree duracion duracao durata
    trwania trvani`,
  /** In a table of stays. */
  stays: {
    who: `who individual patient animal person resident subject eartag tag cow cattle calf pig sheep horse inmate guest pid mrn nhs pat pt nlis rfid eid sid
      dyr djur ckr ckrnr elain potilas tier ohrmarke lom dier oormerk bovin individu boucle paciente individuo crotal brinco
      paziente animale capo marca pacjent zwierze pacient zvire`,
    place: `place ward pen room holding location unit farm herd premises site department facility hospital bay barn paddock cage cph careunit nursingunit clinic dept loc property pic fid
      afdeling avdeling avdelning osasto besaetning besattning sted plats chr chrnr ppn station zimmer abteilung betrieb bucht stall ort standort
      bedrijf kamer hok ubn locatie service chambre salle lieu exploitation sala unidad lugar explotacion granja corral enfermaria local
      exploracao reparto stanza luogo azienda allevamento oddzial gospodarstwo oddeleni`,
    time: `admitted admission admit adm in on entry entered enter arrival arrived from start begin onset since checkin admittime adate
      indlagt ind inn tilgang fra fran aufnahme zugang zugangs eintritt einstallung von beginn opname aanvoer van entree debut
      ingreso entrada desde inicio admissao ingresso entrata ricovero inizio przyjecia od`,
    end: `discharged discharge disch out off exit exited left leave departure departed to checkout dischtime ddate
      udskrevet ud ut afgang til till entlassung abgang abgangs austritt ausstallung ontslag afvoer tot sortie alta salida hasta saida
      uscita fine dimissione wypisu do`,
  },
  /** In a table with a row for each arrival and each departure: the column that tells which, and its values. */
  events: {
    column: `event events eventtype type kind movement move direction action activity transaction status
      haendelse hendelse handelse ereignis meldung meldeart art bewegung richtung melding mouvement evenement sens evento movimiento movimento tipo`,
    on: `on in birth born enter entered entry arrival arrive arrived arrives admit admitted admission purchase purchased bought import imported
      received start checkin indgang tilgang ind inn fodsel fodt zugang geburt einfuhr aufnahme aanvoer geboorte opname entree naissance achat
      entrada ingreso nacimiento nascimento compra ingresso entrata nascita`,
    off: `off out death dead died exit exited departure depart departed departs leave leaves left discharge discharged slaughter slaughtered
      killed culled sale sold export exported sent end checkout afgang avgang ud ut dod slagtning slakt abgang tod verendung schlachtung ausfuhr
      entlassung afvoer dood slacht ontslag sortie mort vente abattage salida muerte venta sacrificio saida morte abate uscita macellazione`,
  },
  /** In lists. */
  vertex: "vertex vertices node nodes id name holding holdings farm farms herd premises cph source sources",
  cost: "cost costs price weight",
};

const setOf = (...lists: string[]): Set<string> => new Set(lists.flatMap((words) => words.split(/\s+/)));
const setsOf = <Key extends string>(lists: Record<Key, string>): Record<Key, Set<string>> =>
  Object.fromEntries(Object.entries<string>(lists).map(([key, words]) => [key, setOf(words)])) as Record<
    Key,
    Set<string>
  >;

const [HOLDING, TIME, COARSE_TIME, EVENT, ARRIVAL, END, DURATION, VERTEX, COST] = (
  ["holding", "time", "coarseTime", "event", "arrival", "end", "duration", "vertex", "cost"] as const
).map((key) => setOf(VOCABULARY[key]));
const REGISTERS = setsOf(VOCABULARY.registers);
const ENDS = setsOf(VOCABULARY.ends);
const RARER_ENDS = setsOf(VOCABULARY.rarerEnds);
const RARER_TIME = setOf(VOCABULARY.rarerTime);
const SIDES = setsOf(VOCABULARY.sides);
const STAYS = setsOf({ ...VOCABULARY.stays, end: `${VOCABULARY.stays.end} ${VOCABULARY.end}` });
/** Words that leave the name of a stay's start or end what it is, as in ward_in and out_dttm. */
const STAY_TIME = setOf(VOCABULARY.time, VOCABULARY.stays.place, "dt dtm dttm stay spell episode visit");
const NAME = setOf(VOCABULARY.holding, "name label");
/** Words that leave the name of an individual or a place what it is. */
const CODE = setOf(
  "id identifier code number no nr num name nummer numero codigo codice cod of de di du da do del ear curr current care nursing",
);

/** Whether a name is one of `heads` with words that pass a test, even if written as one word such as FROMID. */
function isMadeOf(name: string, heads: Set<string>, others: Set<string>): boolean {
  const words = wordsOf(name);
  if (words.some((word) => heads.has(word)) && words.every((word) => heads.has(word) || others.has(word))) return true;
  const key = words.join("");
  const splits = (rest: string, found: boolean): boolean => {
    if (rest === "") return found;
    for (let end = 2; end <= rest.length; end++) {
      const word = rest.slice(0, end);
      // Inside one word, the short words of other languages would turn up by chance: "todo", "dado".
      const fits = (!found && heads.has(word)) || (others.has(word) && !/^d[aeiou]$/.test(word));
      if (fits && splits(rest.slice(end), found || heads.has(word))) return true;
    }
    return false;
  };
  return key.length < 30 && splits(key, false);
}

/** How well a name fits a role, from 0 for not at all. */
export function fitness(name: string, role: "source" | "target" | "time"): number {
  const key = keyOf(name);
  if (key === "") return 0;
  if (REGISTERS[role].has(key)) return 4;
  if (role === "time") {
    if (isMadeOf(name, TIME, EVENT)) return 3;
    if (isMadeOf(name, COARSE_TIME, EVENT) || /^depart(ure)?$/.test(key)) return 2;
    if (isMadeOf(name, RARER_TIME, EVENT)) return 1.5;
    return mentionsTime(name) ? 1 : 0;
  }
  if (isMadeOf(name, ENDS[role], HOLDING)) return 3;
  if (SIDES[role].has(key)) return 2;
  if (isMadeOf(name, RARER_ENDS[role], HOLDING)) return 1.5;
  return isMadeOf(name, ENDS[role], NAME) ? 1 : isMadeOf(name, RARER_ENDS[role], NAME) ? 0.5 : 0;
}

const PAIRS = [...setOf(VOCABULARY.pairs)].map((pair) => pair.split(":").map((word) => setOf(word)));
const SUFFIXES = [
  ["1", "2", "3"],
  ["a", "b", "c"],
  ["i", "j", "k"],
];

/** Two columns that are the source and the target only as a pair, such as tail and head, or cow_1 and cow_2. */
export function findPair(header: readonly string[]): { source: number; target: number; directed: boolean } | undefined {
  for (const pair of PAIRS) {
    const [source, target] = pair.map((word) => header.findIndex((name) => isMadeOf(name, word, CODE)));
    if (source >= 0 && target >= 0) return { source, target, directed: true };
  }
  const spellings = header.map((name) => wordsOf(name.replace(/(?<=\p{L})\d/gu, " $&")).join(" "));
  const numbered = spellings.flatMap((spelling, source) => {
    const suffixes = SUFFIXES.find(([first]) => spelling.endsWith(` ${first}`)) ?? [];
    const [, target = -1, third] = suffixes.map((suffix) => spellings.indexOf(spelling.slice(0, -1) + suffix));
    return target >= 0 && third < 0 && spelling.length > 3 && !timeName(spelling)
      ? { source, target, directed: false }
      : [];
  });
  return numbered.length === 1 ? numbered[0] : undefined;
}

const mentionsTime = (name: string): boolean =>
  wordsOf(name).some((word) => (word !== "t" && TIME.has(word)) || word === "day" || /.(date|datum|dato)$/.test(word));

/** Whether a time's name says no more than that it is the time of the contact. */
export const isPlainStem = (stem: readonly string[]): boolean => stem.every((word) => EVENT.has(word));

const isTimeOf = (name: string, words: Set<string>): boolean =>
  words.has(keyOf(name)) ||
  isMadeOf(name, words, TIME) ||
  isMadeOf(name, words, EVENT) ||
  (timeName(name)?.stem.some((word) => words.has(word)) ?? false);

export const isArrivalName = (name: string): boolean => isTimeOf(name, ARRIVAL) && fitness(name, "target") === 0;
export const isEndName = (name: string): boolean =>
  isTimeOf(name, END) ||
  /^(?:(?:t|time|date|valid)(?:to|2)|to(?:date|time)|last(?:seen|contact|date|time|day))$/.test(keyOf(name));
const VIA = setOf(VOCABULARY.via);
const VIA_OTHERS = setOf(VOCABULARY.holding, "name label centre center point place livestock cattle sale or show");
export const isViaName = (name: string): boolean =>
  isMadeOf(name, VIA, VIA_OTHERS) || /^read(?:cph|location)/.test(keyOf(name));
export const isCostName = (name: string): boolean => COST.has(keyOf(name));
export const isVertexName = (name: string): boolean => isMadeOf(name, VERTEX, NAME);

/** The unit of time that a name gives, as "duration (min)" does. */
export const unitInName = (name: string): string | undefined => wordsOf(name).map(unitOfWord).findLast(Boolean);

/** "duration", "contact length (s)", or a unit in the plural such as "minutes". */
export function isDurationName(name: string): boolean {
  const words = wordsOf(name);
  const isLength = (word: string): boolean => DURATION.has(word) || /.(?:duration|dauer)$/.test(word);
  const isPlural = (word: string): boolean => /^(?:second|sec|minute|min|hour|day|night)s$/.test(word);
  const others = words.filter(
    (word) => !isLength(word) && !unitOfWord(word) && !EVENT.has(word) && !/^(?:in|stay|visit|total|n)$/.test(word),
  );
  // A length may be that of a body or a road.
  return (
    words.some((word) => isLength(word) && word !== "length") ||
    (others.length === 0 && words.some((word) => isLength(word) || isPlural(word)))
  );
}

/** How well a name fits a part of a stay, from 0 for not at all. */
export function stayFitness(name: string, role: keyof typeof STAYS): number {
  if (role === "time" || role === "end") {
    const names = (words: Set<string>): boolean =>
      isTimeOf(name, words) || (wordsOf(name).length > 1 && isMadeOf(name, words, STAY_TIME));
    if (names(STAYS[role]) && !(role === "time" && names(STAYS.end) && keyOf(name) !== "on")) return 2;
    return Number(role === "time" && fitness(name, "time") > 1);
  }
  if (keyOf(name) === role) return 3;
  return isMadeOf(name, STAYS[role], CODE) ? 2 : Number(role === "who" && keyOf(name) === "id");
}

const EVENTS = setsOf(VOCABULARY.events);

export const isEventName = (name: string): boolean =>
  isMadeOf(name, EVENTS.column, CODE) || /^(?:is)?(?:on|off|in|out|onoff|inout)$/.test(keyOf(name));

/** Whether a cell records an arrival or a departure, if it clearly does either. */
export function eventOf(cell: string): "on" | "off" | undefined {
  const words = wordsOf(cell);
  // In "death on farm" the first word that is known decides, and "MOVEOFF" is two words.
  const kinds = [...words, keyOf(cell).replace(/^(?:move(?:ment|d)?|transfer)/, "")].map((word) =>
    EVENTS.on.has(word) ? "on" : EVENTS.off.has(word) ? "off" : undefined,
  );
  return words.length > 4 ? undefined : kinds.find(Boolean);
}

/** Whether a column's name speaks of something that moves. Source and target are said of any graph. */
export function suggestsMovement(name: string, role: "source" | "target"): boolean {
  return ![0, 2].includes(fitness(name, role)) && !keyOf(name).includes(role);
}

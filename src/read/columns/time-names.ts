import { wordsOf } from "../../network/spelling.ts";

/** The words for each part of a time. In a name with several, such as "day of week", the first listed here counts. */
const UNIT_WORDS = {
  weekday: "weekday dayofweek dow wday ugedag ukedag veckodag wochentag weekdag",
  yearDay: "dayofyear yearday doy yday julian",
  date: "date datetime timestamp datum dato fecha data pvm paivamaara",
  hour: "hour hr hh timeofday tod clock klokken klokkeslaet klockslag timme tunti kello stunde uhrzeit uur heure hora horario ora orario godzina hodina",
  minute: "minute min minut minuut minuto minuta",
  second: "second sec ss sekund sekunde seconde segundo secondo sekunda",
  day: "day dd dayofmonth mday dag paiva tag jour dia giorno dzien den",
  week: "week wk ww isoweek epiweek yearweek uge uke vecka viikko woche kw kalenderwoche semaine semana settimana tydzien tyden",
  month: "month mon mm yearmonth yearmon maned maaned manad kuukausi monat maand mois mes mese miesiac mesic",
  quarter: "quarter qtr kvartal quartal kwartaal trimestre",
  year: "year yr yy yyyy isoyear epiyear ar aar vuosi jahr jaar annee an ano anio anno rok",
  time: "time tid tidspunkt aika zeit tijd temps tiempo tempo czas",
};

export type TimeUnit = keyof typeof UNIT_WORDS;

const UNIT_OF = new Map(
  Object.entries(UNIT_WORDS).flatMap(([unit, words]) =>
    words.split(" ").map((word) => [word, unit as TimeUnit] as const),
  ),
);
const UNITS = Object.keys(UNIT_WORDS) as TimeUnit[];
const FILLER = /^(?:of|the|at|de|di|du|da|do|del|der|d|no|nr|num|number|iso|epi|calendar|utc|local)$/;
/** Units that are written as one word with what they belong to. */
const COMPOUND =
  /^(.{2,}?)(datetime|date|datum|dato|uhrzeit|zeit|time|tijd|year|jahr|month|monat|week|woche|hour|day)$|^(date|datum|dato|time)(.{2,})$/;

/** What a name says about a time. */
export interface TimeName {
  unit: TimeUnit;
  /** The other words, which the columns of one time share: "start" in start_date and start_time. */
  stem: string[];
}

export function timeName(name: string): TimeName | undefined {
  const phrase = wordsOf(name)
    .join(" ")
    .replace(/\b(day|time) of (?:the )?(week|year|month|day)\b/, "$1of$2");
  const words = phrase
    .split(" ")
    .flatMap((word) => (UNIT_OF.has(word) ? word : (COMPOUND.exec(word)?.slice(1).filter(Boolean) ?? word)));
  const unit = UNITS.find((unit) => words.some((word) => UNIT_OF.get(word) === unit));
  return unit && { unit, stem: words.filter((word) => !UNIT_OF.has(word) && !FILLER.test(word)) };
}

import { countOf, formatNumber } from "../../support/messages.ts";
import {
  type Answer,
  type Caution,
  type Figure,
  fromSources,
  inHeadline,
  largestFigure,
  present,
  qualified,
  recordedText,
  sameDayCaution,
} from "../../wording/answer.ts";
import { capital, cutText, percent } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import { delayFigure } from "../policy/words.ts";
import type { PermitOptions, PermitResult } from "./types.ts";

type Of = Context<PermitOptions>;

export function permitAnswer(result: PermitResult, context: Of): Answer {
  const { subject, words } = context;
  const { limit, cuts, possibleCuts, cost, forced, precautionary, maxReachBefore, maxReachAfter, sameDay } = result;
  const isReplay = !result.decisions;
  const sameDayMatters = sameDay !== undefined && sameDay.maxReachAfter > limit;
  const isPriced = cost !== cuts;
  const reasons = `${formatNumber(forced)} forced and ${formatNumber(precautionary)} precautionary`;
  return {
    headline: qualified(
      isReplay ? replayClaim(result, context) : deskClaim(result, context),
      subject,
      words,
      sameDayMatters,
    ),
    support: isReplay ? replaySupport(result, context) : deskSupport(result),
    caveat: caveatOf(isReplay, context),
    figures: present<Figure>([
      {
        label: `${isReplay ? capital(words.contacts.many) : "Requests"} refused`,
        value: formatNumber(cuts),
        detail: `of ${formatNumber(possibleCuts)}${isPriced ? `, at a cost of ${formatNumber(cost)}` : ""}${cuts > 0 ? `: ${reasons}` : ""}`,
        tone: "cut",
        isInHeadline: cuts === 0,
      },
      isReplay
        ? inHeadline(
            largestFigure(subject, words, maxReachAfter, `against ${formatNumber(maxReachBefore)} without a desk`),
          )
        : {
            ...largestFigure(
              subject,
              words,
              maxReachAfter,
              `against ${formatNumber(maxReachBefore)} if all were allowed`,
            ),
            label: "Largest open outbreak",
          },
      result.postponed &&
        delayFigure(result.postponed, context, `If asked again ${eachTime(result.postponed.every, context)}`),
    ]),
    cautions: present([
      overLimitCaution(result, context),
      historyCaution(result, context),
      precautionCaution(result),
      sameDay &&
        sameDayCaution(subject, words, sameDay.maxReachAfter, `along the allowed ${words.contacts.many}`, limit),
    ]),
  };
}

const eachTime = (every: number, { words }: Of): string =>
  every === 1 ? `each ${words.duration(1).slice(2)}` : `every ${words.duration(every)}`;

function replayClaim(result: PermitResult, { subject, words }: Of): string {
  const { limit, cuts, possibleCuts, overLimit, maxReachBefore, maxReachAfter } = result;
  const { contacts, size } = words;
  const outbreak = `outbreak${fromSources(subject, words)}`;
  const refused = `${formatNumber(cuts)} of ${contacts.count(possibleCuts)} (${percent(cuts, possibleCuts)})`;
  if (overLimit.length > 0) {
    return `a permit desk would have refused ${refused}, but NOT kept the limit of ${formatNumber(limit)}: protected ${contacts.many} let an ${outbreak} reach ${size.count(maxReachAfter)}`;
  }
  if (cuts === 0)
    return `a permit desk would have refused no ${contacts.one}, as no ${outbreak} passes ${size.count(limit)}`;
  const before = maxReachBefore > limit ? `, down from ${formatNumber(maxReachBefore)},` : "";
  return `a permit desk would have kept every ${outbreak} within ${size.count(limit)}${before} by refusing ${refused}`;
}

function deskClaim(result: PermitResult, { subject, words }: Of): string {
  const { limit, cuts, possibleCuts, overLimit, maxReachAfter } = result;
  const outbreak = `outbreak${fromSources(subject, words)}`;
  const within = words.size.count(limit);
  const refusing =
    cuts > 0
      ? `refusing ${formatNumber(cuts)} of the ${countOf(possibleCuts, "request")}`
      : `allowing ${possibleCuts === 1 ? "the request" : `all ${formatNumber(possibleCuts)} requests`}`;
  if (possibleCuts === 0)
    return `there is no request to decide, and the largest open ${outbreak} is ${words.size.count(maxReachAfter)}`;
  if (overLimit.length > 0) {
    return `${refusing} does NOT keep the limit of ${within}: it is passed by ${countOf(overLimit.length, "protected request")}`;
  }
  return maxReachAfter > limit
    ? `${refusing} takes no ${outbreak} past ${within}, and adds nothing to one that is past it already`
    : `${refusing} keeps every open ${outbreak} within ${within}`;
}

function replaySupport({ cuts, cost, forcedOnly, overLimit }: PermitResult, { subject, words }: Of): string {
  if (cuts === 0) return "";
  const proof = `It saw no ${words.contacts.one} in advance${overLimit.length > 0 ? "" : ", and the limit is proved on those that it allowed"}.`;
  if (!forcedOnly || forcedOnly.cost <= cost) return proof;
  const takes = subject.priced ? `cost ${formatNumber(forcedOnly.cost)}` : `take ${formatNumber(forcedOnly.cuts)}`;
  return `${proof} Refusing only what is forced would ${takes}.`;
}

function deskSupport({ cuts, possibleCuts, precautionary }: PermitResult): string {
  if (possibleCuts === 0) return "";
  const precaution =
    precautionary > 0 ? " A precautionary refusal rests on a forecast: it is not needed for today's limit." : "";
  return `The decisions were checked independently.${cuts > 0 ? precaution : ""}`;
}

function caveatOf(isReplay: boolean, { subject, words }: Of): string {
  const { one, many } = words.contacts;
  const noticed =
    subject.horizon === undefined
      ? "With no horizon, an outbreak stays open for ever, and so may a refusal."
      : `An outbreak is open for ${words.duration(subject.horizon)} from its first ${one}; one that goes unnoticed for longer can pass the limit.`;
  const scope = isReplay
    ? `This replays ${recordedText(subject, words)}, as if a refused one went nowhere else. The limit holds only if every ${one} passes the desk.`
    : `The limit holds only if every ${one} passes the desk, and the history has all ${many} so far: add the allowed ones to it before the next requests.`;
  return `${scope} ${noticed}`;
}

function overLimitCaution({ overLimit }: PermitResult, { subject, words }: Of): Caution | false {
  const count = overLimit.length;
  return (
    count > 0 && {
      code: "protected-over-limit",
      title: `Protected ${words.contacts.many} pass the limit.`,
      text: `${count === 1 ? "One adds" : `${formatNumber(count)} of them add`} to an outbreak that is then above it${count === 1 ? ":" : ", such as"} ${cutText(overLimit[0], subject.network.directed)}. Where they lead to a dead end such as an abattoir, \`uncounted\` leaves it out of the count.`,
    }
  );
}

function historyCaution({ maxReachOfHistory = 0, limit }: PermitResult, { words }: Of): Caution | false {
  return (
    maxReachOfHistory > limit && {
      code: "history-over-limit",
      title: "The history is already past the limit.",
      text: `An outbreak that is still open has reached ${words.size.count(maxReachOfHistory)}. That is usual when a desk starts. What would add to such an outbreak is refused for as long as it is open.`,
    }
  );
}

/** Precaution is a forecast, so a replay says when it did worse than none. */
function precautionCaution({ cost, cuts, forcedOnly }: PermitResult): Caution | false {
  if (!forcedOnly || forcedOnly.cost >= cost) return false;
  const [own, other] = [cost, forcedOnly.cost].map(formatNumber);
  return {
    code: "precaution-did-not-pay",
    title: "Precaution did not pay here.",
    text: `Refusing only what is forced ${cost === cuts ? "takes" : "costs"} ${other}, against ${own}. For such a desk, give \`precaution: false\`.`,
  };
}

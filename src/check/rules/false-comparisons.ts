import { Exact } from "../../core/exact.ts";
import { formatFigure, percent } from "../../core/figure.ts";
import { type Finding, warning } from "../../core/finding.ts";
import type { Composed } from "../../filing/compose.ts";
import { authorsQuotes, pinpoint } from "../filing-text.ts";
import { ABOUT, ABOVE, areAlike, BELOW, type Figured, isFigured, measureOf } from "../phrasing.ts";
import type { Rule } from "../rule.ts";

/** Each way to compare, with the orders of the two figures that make it true. */
const RELATIONS: [words: string, orders: number[]][] = [
  [ABOVE, [1]],
  [BELOW, [-1]],
  ["within|at most|at or below|no (?:more|higher|greater) than", [-1, 0]],
  ["at least|at or above|no (?:less|lower) than", [1, 0]],
];
const COMPARES = new RegExp(
  String.raw`^(?<subject>.*?)(?:\b(?<not>not|never) )?(?:(?:well|far|just|slightly|still|somewhat|already) )?\b(?<words>${RELATIONS.map(([words]) => words).join("|")}) (?:(?:the|its|a|an) (?:[\w'’-]+ ){0,5})?${ABOUT}`,
  "i",
);
const VERB = "(?:is|are|was|were|(?:will|would) be|comes? to|stays?|remains?|falls?|do(?:es)?)";
/** What leaves the figure before as the subject: "of revenues, which is", ", well", " is". */
const SAME_SUBJECT = new RegExp(
  `^(?<rest>[^,;]*?)(?:(?:, (?:which |and (?:so |thus |therefore )?)?| and (?:so |thus )?(?=${VERB} )| (?=${VERB} |$))(?<verb>${VERB} )?)$`,
  "i",
);
const NEW_SUBJECT =
  /\b(?:where|when|whenever|if|unless|whose|who|that|which|while|but|and|or|because|since|so|as|until)\b/i;
const STATES_SHARE = new RegExp(String.raw`\bamortiz\w+(?: \w+){0,8}? (?:${VERB} )?$`, "i");

interface Claim {
  subject: string;
  words: string;
  /** Whether it holds of a figure that is below (-1), at (0) or above (1) the one named. */
  holds(order: number): boolean;
}

function claimBefore({ lead }: Figured): Claim | undefined {
  const { subject = "", not, words } = COMPARES.exec(lead)?.groups ?? {};
  const orders = RELATIONS.find(([form]) => new RegExp(`^(?:${form})$`, "i").test(words ?? ""))?.[1];
  if (!words || !orders) return undefined;
  return { subject, words: not ? `${not} ${words}` : words, holds: (order) => orders.includes(order) !== Boolean(not) };
}

/** A preposition needs its verb or a comma: "$5 on bills above $100" compares nothing with $5. */
function isStatement({ words }: Claim, lead: string, verb: boolean): boolean {
  return verb || lead.includes(",") || /exceed/i.test(words);
}

function figureCompared(limit: Figured, claim: Claim): Figured | undefined {
  const { previous, inSameSentence } = limit;
  if (!isFigured(previous) || !areAlike(previous, limit)) return undefined;
  const [one, other] = [measureOf(previous), measureOf(limit)];
  if (one && other && one !== other) return undefined;
  if (!inSameSentence)
    return new RegExp(`^(?:this|that|it) (?:${VERB} )?$`, "i").test(claim.subject) ? previous : undefined;
  const { rest, verb } = SAME_SUBJECT.exec(claim.subject)?.groups ?? {};
  const isSame = rest !== undefined && !NEW_SUBJECT.test(rest) && isStatement(claim, claim.subject, Boolean(verb));
  return isSame ? previous : undefined;
}

/** As printed, as worked out, and without its sign. The claim stands if it is true of any. */
function valuesOf({ shown: { figure }, tag }: Figured): Exact[] {
  return [figure.value, figure.value.abs(), ...(tag ? [new Exact(tag.value).abs()] : [])];
}

/** "The amortizations come to more than 3%" names no share, but the workpapers have it. */
function amortizationShare(limit: Figured, claim: Claim, { workpapers }: Composed): Exact | undefined {
  const hasVerb = new RegExp(`\\b${VERB} $`, "i").test(claim.subject);
  const speaksOfIt =
    limit.shown.figure.unit === "percent" &&
    STATES_SHARE.test(claim.subject) &&
    !NEW_SUBJECT.test(claim.subject) &&
    (hasVerb || /exceed/i.test(claim.words)) &&
    !/\b(?:may|must|shall|can|cannot|could|(?<!comes? )to) $/i.test(claim.subject) &&
    /revenue|limit/i.test(`${limit.lead} ${limit.after}`);
  return speaksOfIt ? workpapers.amortizationShare?.share.value : undefined;
}

/** "2.66%, which is above the limit of 3%". */
export const falseComparisons: Rule = (composed) =>
  authorsQuotes(composed)
    .filter(isFigured)
    .flatMap((limit): Finding[] => {
      const claim = claimBefore(limit);
      if (!claim || !limit.place) return [];
      const compared = figureCompared(limit, claim);
      const share = compared ? undefined : amortizationShare(limit, claim, composed);
      const values = compared ? valuesOf(compared) : share ? [share] : [];
      const bounds = [limit.shown.figure.value, limit.shown.figure.value.abs()];
      if (values.length === 0 || values.some((value) => bounds.some((bound) => claim.holds(value.comparedTo(bound)))))
        return [];
      const subject = share ? `the amortizations, at ${formatFigure(percent(share))},` : compared?.text;
      const message = `The letter has ${subject} as "${claim.words} ${limit.text}", which is false`;
      const place = pinpoint(composed.book, limit.place, limit.text);
      return [
        warning("false-comparison", place, message, "Correct the words, and whatever the letter concludes from them."),
      ];
    });

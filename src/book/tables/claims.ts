import type { UsageUnit } from "../settings.ts";

/** What some words say of the figures that they stand over. */
export interface Claim {
  /** `any` is a scale that names neither dollars nor a unit, as in `in thousands`. */
  of: "volume" | "money" | "price" | "any";
  unit?: UsageUnit;
  /** The power of ten by which the figures are to be multiplied. None where the words give no scale. */
  tens?: number;
  cents?: true;
  per?: "day" | "month";
  /** Why the words cannot be followed. */
  unclear?: string;
}

const UNITS: [names: string, unit: UsageUnit, tens?: number][] = [
  ["therms?|thms?", "therm"],
  ["ktherms?|kth", "therm", 3],
  ["dths?|dts?|dk|dkt|de[ck]atherms?|mmbtus?", "Dth"],
  ["mdths?|mdts?|kdths?|bbtu", "Dth", 3],
  ["mmdths?", "Dth", 6],
  ["ccf", "Ccf"],
  ["mcf", "Mcf"],
  ["mmcf", "Mcf", 3],
  ["bcf", "Mcf", 6],
  ["kwh", "kWh"],
  ["mwh", "kWh", 3],
];
const FOREIGN = `gj|gigajoules?|m[3³]|e3m3|cubic (?:feet|foot|met(?:er|re)s?)|cf|gallons?|m{1,2}therms?|m{1,2}th`;
const UNIT = `(?<![a-z])(?:${UNITS.map(([names]) => names).join("|")}|${FOREIGN})(?![a-z])`;
const SCALE = String.raw`(?<![a-z\d.,])(?:thousands?|millions?|billions?|hundreds?|thous\.?|(?:x ?)?(?:1,?)?'?000(?:,?000)?(?:'?s)?(?: omitted)?)(?![a-z\d]|[.,]\d)`;
/** These are scales only where they touch a sign or a unit. */
const LETTERS = String.raw`(?<![a-z&/])(?:k|mm|m|mil|mn)(?![a-z&/\d])`;
const DOLLARS = String.raw`(?:(?:us ?)?\$(?:'?s\b)?|\busd\b|\b(?:u\.?s\.? )?dollars?\b)`;
const CENTS = String.raw`(?:¢|\bcents?\b|\bc(?= ?/))`;
const PER = String.raw` ?(?:/ ?|\bper )`;
const PERIOD = String.raw`${PER}(?<period>day|d|month|mo)\b`;
const AFTER = String.raw`(?: ?\(? ?(?:in )?(?<after>${SCALE}|${LETTERS})\)?)?`;
const BEFORE = `(?:(?<before>${SCALE}|${LETTERS})\\)? ?(?:of )?)?`;

type Words = Partial<Record<"unit" | "before" | "after" | "period" | "cents" | "whole", string>>;

function scaleOf(words: string | undefined): Pick<Claim, "tens" | "unclear"> {
  if (words === undefined) return {};
  if (words === "m") return { unclear: "M may stand for thousands or for millions" };
  return { tens: /^(mil|mm|mn)|000,?000/.test(words) ? 6 : /^bil/.test(words) ? 9 : /^hun/.test(words) ? 2 : 3 };
}

function unitOf(name = ""): Pick<Claim, "unit" | "tens" | "unclear"> {
  const [, unit, tens] = UNITS.find(([names]) => new RegExp(`^(${names})$`).test(name)) ?? [];
  if (unit) return { unit, tens };
  return { unclear: /^m+th/.test(name) ? "M may stand for thousands or for millions" : `${name} is not converted` };
}

function periodOf(words: string | undefined): Claim["per"] {
  return words === undefined ? undefined : words.includes("d") ? "day" : "month";
}

/** Tried in turn, each on the words that those before it have left. */
const FORMS: [form: RegExp, claims: (words: Words) => Claim[]][] = (
  [
    [
      String.raw`\b(?:cad|cdn|canadian dollars?|mills)\b|\bc\$`,
      () => (["money", "price"] as const).map((of) => ({ of, unclear: "only US dollars and cents are read" })),
    ],
    [
      `(?:(?<cents>${CENTS})|(?<whole>${DOLLARS}))?${PER}(?:(?<before>${SCALE}) )?(?<unit>${UNIT})(?:${PERIOD})?`,
      ({ unit, cents, before }) => {
        const { tens, ...named } = unitOf(unit);
        const unclear = tens || before ? { unclear: "a price is read only for one unit" } : {};
        return [{ of: "price", ...named, ...unclear, ...(cents && { cents: true }) }];
      },
    ],
    [
      `${BEFORE}(?<unit>${UNIT})${AFTER}(?:${PERIOD})?`,
      ({ unit, before, after, period }) => {
        const [named, scale] = [unitOf(unit), scaleOf(before ?? after)];
        const tens = (named.tens ?? 0) + (scale.tens ?? 0) || undefined;
        return [{ of: "volume", ...named, ...scale, tens, per: periodOf(period) }];
      },
    ],
    [
      `(?<whole>(?:whole|actual) )?${BEFORE}${DOLLARS}${AFTER}(?:${PERIOD})?`,
      ({ whole, before, after, period }) => [
        { of: "money", ...(whole ? { tens: 0 } : scaleOf(before ?? after)), per: periodOf(period) },
      ],
    ],
    [CENTS, () => (["money", "price"] as const).map((of) => ({ of, cents: true }))],
    [
      String.raw`(?<before>${SCALE})|(?:^|\(|\bin )(?<after>${LETTERS})(?:$|\))`,
      ({ before, after }) => [{ of: "any", ...scaleOf(before ?? after) }],
    ],
    [`${PERIOD}|\\b(?<whole>daily|monthly)\\b`, ({ period, whole }) => [{ of: "any", per: periodOf(period ?? whole) }]],
  ] as [string, (words: Words) => Claim[]][]
).map(([form, claims]) => [new RegExp(form, "g"), claims]);

/** An amount that is only mentioned, as in `excludes 5,000 Dth` or `$1.2 million`, and a unit that was left behind. */
const MENTIONED = new RegExp(
  [
    String.raw`\b1 ${UNIT} ?(?:=|is|equals) ?[\d,.]+ ${UNIT}`,
    String.raw`(?:\$ ?(?!'?000|1,?000(?![\d,.]*\d))\d[\d,.]*¢?|\d[\d,.]*(?:¢| cents))(?: ?(?:${SCALE}|${LETTERS}))?(?:${PER}(?:${UNIT}|day|month))?`,
    String.raw`(?<![\d,.]|(?:sch\w*\.?|rate|block|class|and) )(?!'?000|1,?000\b(?!,))(?!(?:19|20)\d\d )\d[\d,.]* ?(?:${SCALE} )?${UNIT}(?:${PER}(?:${UNIT}|day|d|month))?`,
    String.raw`(?<![\d,.])(?!(?:19|20)\d\d )\d[\d.]* (?:thousand|million|billion)\b`,
    String.raw`\b(?:converted|restated) from ${UNIT}|\bgas daily\b`,
  ].join("|"),
  "g",
);
const LONGEST = 400;

/**
 * The units and scales that some words state, and the words that are left. In a heading, as opposed to `prose`, a number
 * before a unit is a schedule's: `101 therms`.
 */
export function claimsIn(typed: string, prose: boolean): { claims: Claim[]; rest: string } {
  let rest = typed
    .slice(0, LONGEST)
    .toLowerCase()
    .replace(/[’‘`]/g, "'")
    .replace(/[\s_]+/g, " ")
    .trim();
  if (prose) rest = rest.replace(MENTIONED, " … ");
  const claims: Claim[] = [];
  for (const [form, claimed] of FORMS) {
    rest = rest.replace(form, (...found) => {
      const groups = found.at(-1);
      claims.push(...claimed(typeof groups === "object" ? groups : {}));
      return " ; ";
    });
  }
  return {
    claims,
    rest: rest
      .replace(/\b(in|by|of)? ?\(? ?;/g, " ")
      .replace(/[()[\],:;%]/g, " ")
      .replace(/ +/g, " ")
      .trim(),
  };
}

import { type Columns, knownIn, plainHeading, spelt } from "../../files/table/columns.ts";
import { type Claim, claimsIn } from "./claims.ts";

/** What a column holds. A `price` is money per unit, a `share` a percent, and a `figure` whatever its cells show. */
export type Holding = "volume" | "money" | "price" | "share" | "count" | "figure" | "month" | "year" | "date" | "text";

/** Whether words that claim this can head such a column. `North (Dth)` heads prices per Dth. */
export function fits({ of, unit, tens, per }: Claim, holding: Holding): boolean {
  if (holding === "figure") return true;
  if (holding === "price") return of === "price" || (of !== "any" && !tens && !(unit && per));
  if (holding === "count") return of === "any";
  return (holding === "volume" || holding === "money") && (of === holding || of === "any");
}

/** Other headings under which analysts keep a column. An empty one is a unit alone, such as `Therms`. */
const ALSO_HEADED: Record<string, RegExp> = {
  month:
    /^(period|date|mo\.?|month ?\/? ?year|(billing|delivery|contract|production|flow|calendar|revenue) (month|period))$/,
  date: /^(trade|trading|quote|settle(ment)?) (date|day)$/,
  year: /^(calendar|gas|fiscal) year$/,
  schedule: /^((rate|tariff) )?(sch|sched|schedule)\.?( (no\.?|number|#))?$|^rate( class| code)?$/,
  item: /^((cost|line) item|description|contract|component|cost component|pipeline|service|charge)$/,
  deal: /^(deal|contract|trade|release)( (no\.?|number|#|id|name))?$|^description$/,
  customer: /^(customer|account)( (no\.?|number|#|id|name))?$/,
  basin: /^(supply basin|hub|location|index)$/,
  cost: /^((19|20)\d\d([ /](\d\d){1,2})? )?((total|annual|yearly) ){0,2}(demand )?(costs?|amount|charges?|expense)?$|^(total|annual)$/,
  revenue: /^(release |total )?revenues?$/,
  volume: /^((hedged?|contract) )?(volumes?|quantity|qty)?$/,
  price: /^((fixed|hedge|contract) )?prices?$|^$/,
  use: /^(usage|volumes?|consumption)?$/,
  usage: /^(billed )?(use|usage|volumes?|consumption)?$|^(billed|used)$/,
  sales: /^(total|(total )?sales volumes?|volumes?)?$/,
  customers: /^((number|no\.?|#) of |average |avg\.? )customers$|^customer count$/,
  "annual use": /^(annual|yearly|test year)( (usage|use|volumes?|sales|throughput|consumption))?$/,
  "typical use": /^typical( (usage|use|consumption))?$/,
  unaccounted: /^(lost (and|&) )?unaccounted( for)?( gas)?( percent(age)?)?$|^(l ?&? ?u|l?a?ua?fg?)( percent(age)?)?$/,
  injected: /^(injections?|inject(ed|ions?) volumes?)$/,
  "injection cost": /^injections?( (costs?|amount))?$/,
  "commodity cost": /^((gas )?costs? )?commodity( costs| charges)?$/,
  "demand cost": /^((gas )?costs? )?demand( costs| charges)?$/,
  withdrawn: /^(withdrawals?|withdrawn volumes?)$/,
  proposed: /^proposed rates?$/,
  present: /^(present|current)( rates?)?$/,
};

const SCHEDULE = /\b((rate )?(schedules?|sched\.?|sch\.?)|rate|class)( no\.?)? ?#? ?(?=\S*\d)/g;
/** Words that add nothing to the name of a column that holds such figures. */
const IDLE: Partial<Record<Holding, RegExp>> = {
  volume: /\b(weather|normalized|sales|volumes?|usage|use|by|schedule|class)\b/g,
  price: /\b(prices?|basin|index|forward|forecast)\b/g,
  money: /\bamounts?\b/g,
};
/** Beside a schedule's number, these are only its title. */
const SERVICE =
  /\b(residential|commercial|industrial|general|large|small|firm|interruptible|service|res|com|ind)\b\.?/g;
const ORDINALS = ["first|1st", "second|2nd", "third|3rd", "fourth|4th", "fifth|5th"];

function blockName(plain: string): string {
  return ORDINALS.reduce((text, words, at) => text.replace(new RegExp(`\\b(${words}) block`), `block ${at + 1}`), plain)
    .replace(/\btier\b/, "block")
    .replace(/\b(annual|use|usage|sales|volumes?|by|proposed|billing|determinants|blocks?(?! \d))\b/g, "");
}

/** The column that a heading stands for once its unit and scale are set aside, which are honoured elsewhere. */
export function guessedColumn(
  heading: string,
  columns: Columns,
  holdingOf: (name: string) => Holding,
): string | undefined {
  if (!/[a-z$¢]/i.test(heading)) return undefined;
  const { claims, rest } = claimsIn(heading, false);
  const tidy = (text: string): string => plainHeading(text).replace(/ +/g, " ");
  const plain = tidy(rest);
  const numbered = tidy(plain.replace(SCHEDULE, ""));
  const stated = claims.some(({ of }) => of !== "any");
  const isMeant = (name: string): boolean => {
    const idle = IDLE[holdingOf(name)];
    const bare = idle ? numbered.replace(idle, "") : numbered;
    if (spelt(bare, columns) === name || (/\d/.test(name) && spelt(bare.replace(SERVICE, ""), columns) === name))
      return true;
    return Object.hasOwn(ALSO_HEADED, name) && (plain !== "" || stated) && Boolean(ALSO_HEADED[name]?.test(plain));
  };
  const patterned = [tidy(blockName(plain)), plain].filter(
    (name, at) => columns.pattern?.test(name) && (at > 0 || /\d$/.test(name)),
  );
  const names = [
    spelt(plain, columns) ?? spelt(numbered, columns) ?? [],
    // The `in` of `shifted in (therms)` was taken for that of `in therms`.
    (/\bin\b/i.test(heading) && spelt(`${plain} in`, columns)) || [],
    knownIn(columns).filter(isMeant),
    patterned,
  ].flat();
  // A `$` alone heads amounts, and `Dth` alone volumes.
  const suits = (name: string): boolean =>
    claims.every((claim) => fits(claim, holdingOf(name)) || (claim.cents && claims.length > 1)) &&
    (plain !== "" || claims.some(({ of }) => of === holdingOf(name)));
  return names.find(suits);
}

const NUMBERED = [
  /^(?:rate )?schedule (\S+)$/i,
  /^[^\d]*\b(?:schedule|sched\.?|sch\.?|rate) ?(\d[\w.]*)(?: [^\d]*)?$/i,
  /^(\d\w*)(?: [-–] |: | )\p{L}{3}[^\d]*$/u,
  /^[^\d]+ \((\d\w*)\)$/,
];

/** `101`, from a cell that says `Schedule 101`, `Sch. 101`, `101 - Residential` or `Residential (101)`. */
export function scheduleNumber(text: string): string {
  if (text.length > 100 || !/[ a-z]/i.test(text)) return text;
  return NUMBERED.map((form) => form.exec(text)?.[1]).find(Boolean) ?? text.replace(/^schedule /i, "");
}

import { MONTHS, WEEKDAYS } from "../core/date.ts";
import { type Finding, refuseOnErrors } from "../core/finding.ts";
import { reusable } from "../core/memo.ts";
import {
  date,
  figure,
  flag,
  lines,
  listOf,
  mapOf,
  oneOf,
  prose,
  record,
  required,
  type ShapeOf,
  text,
  whole,
} from "../files/yaml/shape.ts";
import { parseYaml } from "../files/yaml/yaml.ts";
import { confidentialStyleShape } from "./confidential-style.ts";
import { LOOK_KEYS, typeSize } from "./look.ts";
import { mergeNodes } from "./overlay.ts";
import type { Templates } from "./templates.ts";

export const CHANGE_KINDS = [
  "increase",
  "reduction",
  "new",
  "discontinued",
  "moved_in",
  "moved_out",
  "changed",
  "text",
] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export const WEEKS = ["first", "second", "third", "fourth", "last"] as const;

const letter = required(text);

const holidayShape = record("a holiday", {
  month: required(oneOf(MONTHS)),
  day: whole(1, 31),
  weekday: oneOf(WEEKDAYS),
  week: oneOf(WEEKS),
  days_after: whole(1, 6),
  from: whole(1900, 2999),
});

/** A rule of the commission's that `check` applies, under its finding's code. */
const ruleShape = record("a rule", {
  citation: text,
  unconfirmed: flag,
  from: date,
  limit: figure,
  terms: mapOf(listOf(text)),
});
export type CommissionRule = ShapeOf<typeof ruleShape>;

export const profileShape = record("a profile", {
  name: required(text),
  commission: required(record("the commission", { name: required(text), attention: text, address: lines })),
  symbols: required(
    record("symbols", {
      increase: letter,
      reduction: letter,
      new: letter,
      discontinued: letter,
      moved_in: letter,
      moved_out: letter,
      changed: letter,
      text: letter,
    }),
  ),
  legend: required(mapOf(text)),
  move_notes: record("move notes", { moved_in: prose, moved_out: prose }),
  designation: required(
    record("designation", { original: required(prose), revised: required(prose), serial_ending: text }),
  ),
  supplements: flag,
  amendment: required(
    record("amendment", {
      word: required(text),
      cancels: required(oneOf(["pending", "in_force"])),
      needs_own_notice: flag,
      lettered: flag,
    }),
  ),
  compliance: record("compliance", { reuses_numbers: flag }),
  suspension: record("suspension", { months: required(whole(0, 60)), days: whole(0, 366), citation: text }),
  notice: required(
    record("notice", {
      days: required(whole(0, 366)),
      citation: text,
      short_notice_citation: text,
      confirmed_for: listOf(text),
      short_notice_sheets_show: required(oneOf(["requested_date", "full_notice_date"])),
    }),
  ),
  tiers: mapOf(
    record("a tier", { meaning: required(text), days: whole(0, 366), effective_pending: flag, needs_resolution: flag }),
  ),
  protests: record("protests", { days: required(whole(1, 366)), reply_business_days: whole(1, 60), citation: text }),
  holidays: mapOf(holidayShape),
  weekend_holidays_move: flag,
  page: required(
    record("page", { font_size: required(typeSize), blank_corner: flag, continued_at_foot: flag, ...LOOK_KEYS }),
  ),
  documents: required(
    listOf(
      oneOf([
        "advice-letter",
        "summary-form",
        "sheet-list",
        "rate-summary",
        "customer-notice",
        "press-release",
        "redline",
      ]),
    ),
  ),
  confidential: required(confidentialStyleShape),
  rules: mapOf(ruleShape),
});

export type Profile = ShapeOf<typeof profileShape>;

/** The common profile, the jurisdiction's and the book's own, each laid over the one before. */
const lastProfile = reusable<{ profile: Profile; own: Finding[] }>();

export function readProfile(templates: Templates, findings: Finding[]): Profile {
  const files = templates.all("profile.yaml");
  const { profile, own } = lastProfile(
    profileShape,
    files.flatMap(({ text, place }) => [text, place.file]),
    () => {
      const [layers, own] = [files.map(({ text, place }) => parseYaml(text, place.file)), [] as Finding[]];
      return {
        profile: profileShape.read(
          layers.reduce((base, layer) => mergeNodes(base, layer, own)),
          own,
        ),
        own,
      };
    },
  );
  findings.push(...own);
  refuseOnErrors(findings.filter((finding) => /profile\.ya?ml$/i.test(finding.file)));
  return profile;
}

/** The letter for a kind of change, unless the jurisdiction leaves that kind unmarked. */
export function symbolFor(profile: Profile, kind: ChangeKind): string | undefined {
  return profile.symbols[kind].toLowerCase() === "none" ? undefined : profile.symbols[kind];
}

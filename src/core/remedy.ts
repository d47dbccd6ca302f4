/** Something to do, or a place to do it, that the command line and the workbench each have their own words for. */
export type Step =
  | { step: "reflow" | "change" | "draft" | "set" | "retry" | "replace" | "approval" }
  | {
      step:
        | "forms"
        | "letter"
        | "determinants"
        | "add-determinants"
        | "settings"
        | "elsewhere"
        | "workpapers"
        | "short-notice";
    }
  | { step: "amend" | "substitute" | "approve" | "start-workpapers"; advice: string }
  | { step: "lock" | "record"; advice: string; status: string }
  | { step: "comply"; advice: string }
  | { step: "authority" | "list-proposals" }
  | { step: "confirm-charges"; schedule: string }
  | { step: "confirm-proposal"; advice: string; number: string }
  | { step: "fields"; advice: string; names: readonly string[] }
  | { step: "apply-workpapers"; advice: string; inherited: boolean }
  | { step: "confirm-figure"; advice: string; figure: string }
  | { step: "remove-accepted"; advice: string; id: string }
  | { step: "adjust-month"; month: string }
  | { step: "add-table"; folder: string }
  | { step: "heading"; heading: string; meanings: readonly string[] }
  | { step: "follow-links" | "accept-links"; advice: string }
  | { step: "confirm-copy"; digest: string }
  | { step: "rounding"; places: number };

/** A hint whose steps are not yet put into words. */
export type Remedy = readonly (string | Step)[];

/** One front end's words for every step. */
export type Wording = { [Name in Step["step"]]: (step: Step & { step: Name }) => string };

export function worded(remedy: Remedy, wording: Wording): string {
  return remedy
    .map((piece) => (typeof piece === "string" ? piece : (wording[piece.step] as (step: Step) => string)(piece)))
    .join("");
}

export function hasStep(remedy: Remedy | undefined, name: Step["step"]): boolean {
  return remedy?.some((piece) => typeof piece !== "string" && piece.step === name) ?? false;
}

/** A terminal reads a `$` between double quotes as a variable. */
function asArgument(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return /^\w+$/.test(line) ? line : /[$"]/.test(line) ? `'${line}'` : `"${line}"`;
}

/** In commands and files. A finding's `hint` is always in these words. */
export const COMMAND_WORDING: Wording = {
  reflow: () => "Run reflow",
  change: () => "Change a figure with set, or a sheet's text with draft --edit.",
  draft: () => "Start a new filing with draft.",
  set: () => "the set command",
  retry: () => "run the command again",
  replace: () => "draft --replaces",
  approval: () => "with: tariffwright status ADVICE approved --effective DATE",
  forms: () => "forms.yaml",
  letter: () => "letter.md",
  determinants: () => "determinants.csv",
  "add-determinants": () => "Add determinants.csv to the filing's folder",
  settings: () => "book.yaml",
  elsewhere: () => "book.yaml under elsewhere",
  workpapers: () => "workpapers.yaml",
  "short-notice": () => "the reason under less_than_statutory_notice",
  amend: ({ advice }) => `Amend it with: tariffwright draft NEW --replaces "${advice}"`,
  substitute: ({ advice }) => `Start its substitute with: tariffwright draft NEW --replaces "${advice}"`,
  approve: ({ advice }) => `run: tariffwright status "${advice}" approved`,
  "start-workpapers": ({ advice }) => `Start them with: tariffwright pga "${advice}" --blank`,
  lock: ({ advice, status }) => `Run: tariffwright status "${advice}" ${status}.`,
  record: ({ advice, status }) => `tariffwright status "${advice}" ${status}`,
  comply: ({ advice }) => `start a compliance filing with: tariffwright draft NEW --complies-with "${advice}"`,
  authority: () => "--order and --docket, or as authority in filing.yaml",
  fields: ({ advice, names }) =>
    `Fill it in with: tariffwright draft "${advice}" ${names.map((name) => `--field "${name}=..."`).join(" ")}. If the same order still stands, use --keep-orders.`,
  "apply-workpapers": ({ advice, inherited }) =>
    `Run: tariffwright pga "${advice}". To keep the figure as it is, ${inherited ? "give this filing its own workpapers.yaml, without this line" : "remove this line"}.`,
  "confirm-figure": ({ advice, figure }) =>
    `run: tariffwright confirm "${advice}" "${figure.replace(/^[-−(]|[$()]/g, "")}" --source "where it comes from"`,
  "remove-accepted": ({ advice, id }) => `To tidy up, run: tariffwright accept "${advice}" ${id} --remove`,
  "adjust-month": ({ month }) =>
    `Post an adjustment with: tariffwright close ${month} --adjust "REASON", and any corrected files.`,
  "add-table": ({ folder }) => `Put it in ${folder} as CSV or XLSX, or write a blank one with pga --blank.`,
  heading: ({ heading, meanings }) =>
    meanings.map((meaning) => `tariffwright heading ${asArgument(heading)} ${asArgument(meaning)}`).join(", or "),
  "confirm-charges": ({ schedule }) =>
    `To bill its imported rates, run tariffwright charges ${asArgument(schedule)} with the --usage and --total of a bill that you know.`,
  "list-proposals": () => "tariffwright proposals",
  "confirm-proposal": ({ advice, number }) => `tariffwright proposals "${advice}" --confirm ${number}`,
  "follow-links": ({ advice }) => `tariffwright links "${advice}" --follow`,
  "accept-links": ({ advice }) => `tariffwright links "${advice}" --accept`,
  "confirm-copy": ({ digest }) => `give the sheet based_on: ${digest}`,
  rounding: ({ places }) => `with rounding: { rates: ${places} } in filing.yaml`,
};

import { type Remedy, type Wording, worded } from "../core/remedy.ts";

/** In screens and buttons. */
const WORKBENCH_WORDING: Wording = {
  reflow: () => "Press Reflow",
  change: () => "Change a figure on the Rates tab, or a text on the Sheets tab.",
  draft: () => "Start a new filing.",
  set: () => "the grid of rates",
  retry: () => "try again",
  replace: () => "Amend",
  approval: () => "with the approval.",
  letter: () => "the letter",
  determinants: () => "the determinants",
  "add-determinants": () => "Upload determinants on the Workpapers tab",
  settings: () => "Settings",
  elsewhere: () => "Settings, as not held in this book",
  workpapers: () => "the settings of the workpapers",
  "short-notice": () => "a reason for less than statutory notice",
  amend: () => "Press Amend to start a filing that replaces it.",
  substitute: () => "Open it and press Amend to start its substitute.",
  approve: () => "press Record approval",
  "start-workpapers": () => "Start them on the Workpapers tab.",
  lock: () => "Open that filing and press Lock the sheets.",
  record: ({ advice, status }) => `open ${advice} and record it as ${status}`,
  comply: ({ advice }) => `start a new filing that complies with ${advice}`,
  authority: () => "its number and docket",
  fields: () => "Fill it in among the filing's details, or say there that the same order still stands.",
  "apply-workpapers": () => "Apply the result on the Workpapers tab, or take the figure out of the settings there.",
  "confirm-figure": () => "press Accept and say where it comes from.",
  "remove-accepted": () => "To tidy up, remove it under Accepted warnings on the Terms tab.",
  "adjust-month": ({ month }) => `Post an adjustment to the close of ${month}.`,
  "add-table": () => "Upload it under Input tables, or add it there blank.",
  heading: ({ heading, meanings }) => `put "${heading}" under headings in book.yaml, as ${meanings.join(" or ")}.`,
  "confirm-charges": () => "To bill its imported rates, confirm them against a bill that you know.",
  "list-proposals": () => "the command tariffwright proposals",
  "confirm-proposal": ({ advice, number }) => `tariffwright proposals "${advice}" --confirm ${number}`,
  "follow-links": () => "type the new address in the link",
  "accept-links": ({ advice }) => `run tariffwright links "${advice}" --accept`,
  "confirm-copy": () => "confirm it under the sheet's text.",
  rounding: () => "under Rounding on the Terms tab",
};

/** For `JSON.stringify`: a finding with a remedy gets its hint in the workbench's words. */
export function withWorkbenchHints(this: { remedy?: Remedy }, key: string, value: unknown): unknown {
  return key === "hint" && this.remedy ? worded(this.remedy, WORKBENCH_WORDING) : value;
}

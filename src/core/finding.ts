import { CODES, type Code, STAGES, type Stage } from "./codes/index.ts";
import { compareText } from "./numbering.ts";
import { COMMAND_WORDING, type Remedy, worded } from "./remedy.ts";

/** Where something was typed. The file is relative to the book, with forward slashes; lines and columns start at 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
  length?: number;
  /** In a workbook, such as `Sales!B4`. The line is then the row. */
  cell?: string;
}

/** An error stops a build. A warning can be accepted with a reason. A note asks for nothing. */
export type Severity = "error" | "warning" | "note";

export interface Finding extends Place {
  code: Code;
  severity: Severity;
  message: string;
  hint: string;
  /** The same hint, where it names a command or a file that the workbench has a screen for. */
  remedy?: Remedy;
  citation?: string;
  /** A second place that bears on the fault. */
  related?: Place;
  /** The reason given under `accept`, which turned this warning into a note. */
  accepted?: string;
  /** Names a warning for as long as it reads the same, so that it can be accepted alone. */
  id?: string;
  /** The figure in the letter that is queried, where its author could confirm it as coming from outside. */
  typed?: string;
}

export type Hint = string | Remedy;

export function hinted(hint: Hint): Pick<Finding, "hint" | "remedy"> {
  return typeof hint === "string" ? { hint } : { hint: worded(hint, COMMAND_WORDING), remedy: hint };
}

export function error(code: Code, place: Place, message: string, hint: Hint): Finding {
  return { code, severity: "error", message, ...place, ...hinted(hint) };
}

export function warning(code: Code, place: Place, message: string, hint: Hint): Finding {
  return { code, severity: "warning", message, ...place, ...hinted(hint) };
}

export function note(code: Code, place: Place, message: string, hint: Hint): Finding {
  return { code, severity: "note", message, ...place, ...hinted(hint) };
}

export function startOf(file: string): Place {
  return { file, line: 1, column: 1 };
}

export function showPlace(place: Place): string {
  return place.cell ? `${place.file}, cell ${place.cell}` : `${place.file}:${place.line}`;
}

export function errorsIn(findings: readonly Finding[]): Finding[] {
  return findings.filter((finding) => finding.severity === "error");
}

/** The errors that keep work from reaching a stage. */
export function errorsBlocking(stage: Stage, findings: readonly Finding[]): Finding[] {
  const reach = STAGES.indexOf(stage);
  return errorsIn(findings).filter(({ code }) => STAGES.indexOf(CODES.get(code)?.[2] ?? "figures") <= reach);
}

/** Thrown when work cannot go on because of the book or the input. Anything else that is thrown is our own fault. */
export class Refusal extends Error {
  readonly findings: Finding[];

  constructor(findings: Finding[]) {
    super(findings.map((finding) => `${showPlace(finding)}: ${finding.message}`).join("\n"));
    this.name = "Refusal";
    this.findings = findings;
  }
}

export function refuse(code: Code, place: Place, message: string, hint: Hint): never {
  throw new Refusal([error(code, place, message, hint)]);
}

export function refuseOnErrors(findings: readonly Finding[]): void {
  const errors = errorsIn(findings);
  if (errors.length > 0) throw new Refusal(sortFindings(errors));
}

/** Turns a refusal into findings, so that one fault does not hide the next. */
export function attempt<T>(findings: Finding[], work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    return keepRefusal(findings, thrown);
  }
}

/** The `catch` half of `attempt`, for promises. */
export function keepRefusal(findings: Finding[], thrown: unknown): undefined {
  if (!(thrown instanceof Refusal)) throw thrown;
  for (const finding of thrown.findings) findings.push(finding);
  return undefined;
}

const RANK: Record<Severity, number> = { error: 0, warning: 1, note: 2 };

/** Gravest first, then by place, each once. */
export function sortFindings(findings: readonly Finding[]): Finding[] {
  const once = new Map(findings.map((f) => [[f.code, f.file, f.line, f.column, f.message].join("\n"), f]));
  return [...once.values()].sort(
    (a, b) =>
      RANK[a.severity] - RANK[b.severity] || compareText(a.file, b.file) || a.line - b.line || a.column - b.column,
  );
}

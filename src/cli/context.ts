import type { Command } from "commander";
import { type Book, findBook, readBook } from "../book/book.ts";
import type { Finding } from "../core/finding.ts";
import type { Progress } from "../core/progress.ts";
import { showFindings } from "./findings.ts";

export interface Streams {
  out(text: string): void;
  err(text: string): void;
  /** Whether a person is watching `err`, so that progress may be drawn there. */
  interactive?: boolean;
}

/** What a command has to work with. */
export interface Context {
  readonly json: boolean;
  /** The book's folder: `--book`, or the current folder or its nearest parent that is a book. */
  folder(): string;
  book(): Promise<Book>;
  /** The command's result: `data` with `--json`, and otherwise the lines. */
  answer(data: unknown, lines: () => (string | false | undefined)[]): void;
  /** Findings beside a result, with their source lines. With `--json` they belong in the result instead. */
  report(findings: readonly Finding[]): void;
  progress: Progress;
  /** 1 for a fault in the book or the input. */
  exitCode: number;
}

/** Adds one command to the program. */
export type CommandDefinition = (program: Command, context: Context) => void;

const PROGRESS_AFTER_MS = 700;
const PROGRESS_EVERY_MS = 100;

export function contextOf(program: Command, streams: Streams): Context {
  let next = Date.now() + PROGRESS_AFTER_MS;
  let drawn = false;
  const erase = (): void => {
    if (drawn) streams.err("\r\u001B[K");
    drawn = false;
  };
  const context: Context = {
    get json() {
      return Boolean(program.opts().json);
    },
    folder: () => program.opts<{ book?: string }>().book ?? findBook(".") ?? process.cwd(),
    book: () => readBook(context.folder(), undefined, context.progress),
    answer(data, lines) {
      erase();
      const text = context.json
        ? JSON.stringify(data, null, 2)
        : lines()
            .filter((line) => typeof line === "string")
            .join("\n");
      if (text !== "") streams.out(`${context.json ? text : printable(text)}\n`);
    },
    report(findings) {
      erase();
      if (!context.json && findings.length > 0)
        streams.err(`${printable(showFindings(findings, context.folder()))}\n\n`);
    },
    progress(step, done, total) {
      if (!streams.interactive || Date.now() < next) return;
      [next, drawn] = [Date.now() + PROGRESS_EVERY_MS, true];
      streams.err(`\r\u001B[K${step}: ${done} of ${total}`);
    },
    exitCode: 0,
  };
  return context;
}

/** A book's text must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

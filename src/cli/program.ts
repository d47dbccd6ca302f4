import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError } from "commander";
import { Refusal, sortFindings } from "../core/finding.ts";
import { INSTALLATION } from "../core/installation.ts";
import { acceptCommand, confirmCommand } from "./commands/accept.ts";
import { billCommand } from "./commands/bill.ts";
import { buildCommand } from "./commands/build.ts";
import { chargesCommand } from "./commands/charges.ts";
import { checkCommand } from "./commands/check.ts";
import { balancesCommand, closeCommand } from "./commands/close.ts";
import { decouplingCommand } from "./commands/decoupling.ts";
import { diffCommand } from "./commands/diff.ts";
import { draftCommand } from "./commands/draft.ts";
import { explainCommand } from "./commands/explain.ts";
import { headingCommand } from "./commands/heading.ts";
import { historyCommand } from "./commands/history.ts";
import { impactCommand } from "./commands/impact.ts";
import { importCommand } from "./commands/import.ts";
import { initCommand } from "./commands/init.ts";
import { ledgerCommand } from "./commands/ledger.ts";
import { linksCommand } from "./commands/links.ts";
import { pgaCommand } from "./commands/pga.ts";
import { proposalsCommand } from "./commands/proposals.ts";
import { publishCommand } from "./commands/publish.ts";
import { ratesCommand } from "./commands/rates.ts";
import { reflowCommand } from "./commands/reflow.ts";
import { serveCommand } from "./commands/serve.ts";
import { setCommand } from "./commands/set.ts";
import { statusCommand } from "./commands/status.ts";
import { type CommandDefinition, contextOf, type Streams } from "./context.ts";
import { tally } from "./findings.ts";
import { withoutSingleQuotes } from "./quotes.ts";

const COMMANDS: [group: string, CommandDefinition[]][] = [
  ["Start a book:", [initCommand, importCommand, proposalsCommand, chargesCommand, serveCommand]],
  [
    "Prepare a filing:",
    [
      draftCommand,
      setCommand,
      ratesCommand,
      linksCommand,
      headingCommand,
      pgaCommand,
      decouplingCommand,
      reflowCommand,
      checkCommand,
      confirmCommand,
      acceptCommand,
      buildCommand,
      statusCommand,
    ],
  ],
  ["Keep the deferred accounts:", [closeCommand, balancesCommand]],
  [
    "Look things up:",
    [billCommand, impactCommand, explainCommand, ledgerCommand, diffCommand, historyCommand, publishCommand],
  ],
];

/** Runs one call, and gives its exit status: 0 done, 1 a fault in the book or the input, 2 a wrong call. */
export async function run(args: readonly string[], streams: Streams): Promise<number> {
  const { version, description } = JSON.parse(readFileSync(join(INSTALLATION, "package.json"), "utf8")) as Record<
    string,
    string
  >;
  const program = new Command("tariffwright")
    .description(description ?? "")
    .version(version ?? "")
    .option("--book <folder>", "the book (default: this folder, or its nearest parent that is a book)")
    .option("--json", "print JSON alone, with figures as decimal strings")
    .configureOutput({ writeOut: streams.out, writeErr: streams.err })
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("Add --help to see how it is called.")
    .exitOverride();
  const context = contextOf(program, streams);
  for (const [group, definitions] of COMMANDS) {
    program.commandsGroup(group);
    for (const define of definitions) define(program, context);
  }
  try {
    await program.parseAsync(withoutSingleQuotes(args), { from: "user" });
    return context.exitCode;
  } catch (thrown) {
    if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : 2;
    if (!(thrown instanceof Refusal)) throw thrown;
    const findings = sortFindings(thrown.findings);
    const shown = findings.filter(({ severity }) => severity !== "note");
    context.report(shown);
    if (context.json) context.answer({ findings }, () => []);
    else streams.err(`Stopped by ${tally(shown)}. Nothing was written.\n`);
    return 1;
  }
}

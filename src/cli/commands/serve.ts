import { type Command, InvalidArgumentError } from "commander";
import { example } from "../arguments.ts";
import type { CommandDefinition } from "../context.ts";

/** Fixed, because a browser keeps unsaved typing by address. */
const USUAL_PORT = 4750;

function portArgument(typed: string): number {
  if (/^\d{1,5}$/.test(typed) && Number(typed) <= 65_535) return Number(typed);
  throw new InvalidArgumentError("Give a number up to 65535, or 0 for any port that is free.");
}

function portFault(port: number, code: string | undefined): string {
  const another = "choose another port, as in: tariffwright serve --port 0";
  return code === "EADDRINUSE"
    ? `error: port ${port} is in use. If the workbench is already running, open http://127.0.0.1:${port}/. If not, ${another}`
    : `error: port ${port} cannot be opened (${code}). Please ${another}`;
}

export const serveCommand: CommandDefinition = (program, context) => {
  program
    .command("serve")
    .description("start the workbench, to work on the book in a browser")
    .option("--port <number>", "the port on this computer; 0 takes any that is free", portArgument, USUAL_PORT)
    .addHelpText("after", example("serve", "--book C:\\Tariffs\\Gas serve --port 4800"))
    .action(async ({ port }: { port: number }, command: Command) => {
      const { startWorkbench } = await import("../../web/server.ts");
      const folder = context.folder();
      const { url } = await startWorkbench({ folder, port, onFault: (fault) => console.error(fault) }).catch(
        ({ code }: NodeJS.ErrnoException) => command.error(portFault(port, code)),
      );
      context.answer({ url, folder }, () => [
        `The workbench for ${folder} is at ${url}`,
        "Open that address in your browser. Press Ctrl+C here to stop it.",
      ]);
    });
};

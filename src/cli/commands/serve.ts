import { type Command, InvalidArgumentError, Option } from "commander";
import { findBook } from "../../book/book.ts";
import { example } from "../arguments.ts";
import type { CommandDefinition, Context } from "../context.ts";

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

const onFault = (fault: Error): void => console.error(fault);

function orPortFault(command: Command, port: number): (fault: NodeJS.ErrnoException) => never {
  return (fault) => {
    if (fault.syscall !== "listen") throw fault;
    return command.error(portFault(port, fault.code));
  };
}

async function serve(context: Context, command: Command, port: number): Promise<void> {
  const { startWorkbench } = await import("../../web/server.ts");
  const folder = context.folder();
  const { url } = await startWorkbench({ folder, port, onFault }).catch(orPortFault(command, port));
  context.answer({ url, folder }, () => [
    `The workbench for ${folder} is at ${url}`,
    "Open that address in your browser. Press Ctrl+C here to stop it.",
  ]);
}

async function open(context: Context, command: Command, port: number): Promise<void> {
  const { launch } = await import("../../web/launcher/index.ts");
  const { openBrowser } = await import("../../web/launcher/browser.ts");
  const folder = command.optsWithGlobals<{ book?: string }>().book ?? findBook(".");
  // Someone else on the same computer may have the usual port.
  const spare =
    command.getOptionValueSource("port") === "default" ? [1, 2, 3, 4].map((step) => port + step).concat(0) : [];
  const { url, address, close } = await launch({ folder, ports: [port, ...spare], onFault }).catch(
    orPortFault(command, port),
  );
  const opened = await openBrowser(address);
  context.answer({ url, folder: folder ?? null, address, opened, started: close !== undefined }, () => [
    `Tariffwright is ${close ? "" : "already "}running at ${url}`,
    `${opened ? "If your browser has not opened," : "Your browser could not be opened, so"} go to this address, which works once:`,
    `  ${address}`,
    close && "Quit it from the page, or press Ctrl+C here.",
  ]);
}

async function quit(context: Context): Promise<void> {
  const wasRunning = await (await import("../../web/launcher/index.ts")).quitRunning();
  context.answer({ quit: wasRunning }, () => [wasRunning ? "Tariffwright has quit." : "Tariffwright was not running."]);
}

export const serveCommand: CommandDefinition = (program, context) => {
  program
    .command("serve")
    .description("start the workbench, to work on the book in a browser")
    .option("--port <number>", "the port on this computer; 0 takes any that is free", portArgument, USUAL_PORT)
    .option("--open", "open the browser on the book, or outside a book on a screen that chooses or starts one")
    .addOption(new Option("--quit", "end the workbench that --open or the Start menu started").conflicts("open"))
    .addHelpText("after", example("serve --open", "--book C:\\Tariffs\\Gas serve --port 4800"))
    .action((options: { port: number; open?: boolean; quit?: boolean }, command: Command) =>
      options.quit ? quit(context) : (options.open ? open : serve)(context, command, options.port),
    );
};

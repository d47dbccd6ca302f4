import { run } from "./program.ts";

// A reader that closes the pipe early, such as `head`, has all it wants.
process.stdout.on("error", (fault: NodeJS.ErrnoException) => {
  if (fault.code !== "EPIPE") throw fault;
});

function ownFault(fault: unknown): number {
  const detail =
    fault instanceof Error ? (process.env.TARIFFWRIGHT_TRACE ? fault.stack : fault.message) : String(fault);
  process.stderr.write(
    `Tariffwright met a fault of its own: ${detail}\nSet TARIFFWRIGHT_TRACE=1 for details to report.\n`,
  );
  return 1;
}

run(process.argv.slice(2), {
  out: (text) => process.stdout.write(text),
  err: (text) => process.stderr.write(text),
  interactive: process.stderr.isTTY,
})
  .catch(ownFault)
  .then((status) => {
    process.exitCode = status;
  });

import { join, relative } from "node:path";
import { isInside } from "../../core/file-name.ts";
import { error, Refusal, startOf } from "../../core/finding.ts";
import { HELD } from "../disk.ts";

const CLOSE_IT = "Close it in the viewer, Word or Excel, or let the virus scanner or sync client finish";

const CAUSES = new Map<string, [cause: string, hint: string]>([
  ["ENOSPC", ["the disk is full", "Free some space and try again."]],
  ["EDQUOT", ["the disk is full", "Free some space and try again."]],
  ["EBUSY", ["a file there is open in another program", `${CLOSE_IT}, and try again.`]],
  ["EPERM", ["a file there is open or protected", `${CLOSE_IT}. Check that you may write there.`]],
  ["EACCES", ["you may not write there", "Name another folder, or ask for the right to write in this one."]],
  ["EROFS", ["the disk can only be read", "Name a folder on another disk."]],
  ["ENAMETOOLONG", ["a name there is too long", "Use a shorter name, or a folder nearer the top."]],
  ["ENOENT", ["the folder cannot be reached", "Check its name, and that its drive is connected."]],
  ["ENOTDIR", ["a file stands where a folder is needed", "Name another folder."]],
  ["EEXIST", ["a file stands where a folder is needed", "Name another folder."]],
]);

type SystemFault = NodeJS.ErrnoException & { dest?: string };

/** The user's own file that a failed call was about. A file that waits in the workshop goes by the name it is to have. */
function fileIn(root: string, workshop: string, { path, dest }: SystemFault): string | undefined {
  const staged = join(workshop, "new");
  return [dest, path]
    .flatMap((each) => each?.replace(/^\\\\\?\\UNC\\/, "\\\\").replace(/^\\\\\?\\/, "") ?? [])
    .map((each) => (isInside(staged, each) ? join(root, relative(staged, each)) : each))
    .filter((each) => isInside(root, each) && !isInside(workshop, each))
    .map((each) => relative(root, each))
    .find(Boolean);
}

/** A change that the disk would not take. */
export class DiskFault extends Refusal {
  /** Whether another program or a lack of rights stood in the way, so that another way of writing may work. */
  readonly barred: boolean;

  constructor(root: string, workshop: string, fault: SystemFault) {
    const code = fault.code ?? "";
    const [cause, hint] = CAUSES.get(code) ?? [code, "Check that the folder exists and that you may write there."];
    const file = fileIn(root, workshop, fault);
    const denied = code === "EPERM" && !file && fault.syscall === "mkdir" ? CAUSES.get("EACCES") : undefined;
    const told = denied?.[0] ?? cause.replace("a file there", (words) => file ?? words);
    super([error("cannot-write", startOf(root), `Nothing was changed in ${root}: ${told}`, denied?.[1] ?? hint)]);
    this.barred = HELD.includes(code);
  }
}

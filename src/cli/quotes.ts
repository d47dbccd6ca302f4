const OPENING = /^([\w.!-]+=)?'/;

/**
 * PowerShell and other shells need single quotes around a `$` or `!`, and take them off. Command Prompt passes them on,
 * and splits what is between them at each space. This gives the arguments that the other shells would have given.
 */
export function withoutSingleQuotes(args: readonly string[], onWindows = process.platform === "win32"): string[] {
  const result: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const [first = "", ...rest] = args.slice(at);
    const opening = OPENING.exec(first);
    const pieces = [first.slice(opening?.[0].length), ...rest];
    const count = pieces.findIndex((piece) => piece.endsWith("'")) + 1;
    const quoted = pieces.slice(0, count);
    const inner = quoted.join(" ").slice(0, -1);
    // An argument with a space in it stood in double quotes, so its single quotes are text. No quotation spans an option.
    const wasQuoted = opening && count > 0 && !quoted.some((piece) => /\s|^--\w/.test(piece)) && !inner.includes("'");
    if (wasQuoted && (onWindows || /[$!=]/.test(inner))) {
      result.push((opening[1] ?? "") + inner);
      at += count - 1;
    } else result.push(first);
  }
  return result;
}

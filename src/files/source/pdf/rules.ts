/** A thin level line on the page. */
export interface Rule {
  left: number;
  right: number;
  y: number;
}

interface Library {
  OPS: Record<"save" | "restore" | "transform" | "constructPath" | "endPath", number>;
  Util: { transform(a: unknown, b: unknown): number[] };
}

const THICKEST = 1.5;

/** A PDF has no underlined or struck-out text, only lines that are drawn under it or through it. */
export function rulesOf(
  { fnArray, argsArray }: { fnArray: number[]; argsArray: unknown[][] },
  view: number[],
  { OPS, Util }: Library,
): Rule[] {
  const rules: Rule[] = [];
  const saved: number[][] = [];
  let matrix = view;
  fnArray.forEach((operator, at) => {
    const args = argsArray[at] ?? [];
    if (operator === OPS.save) saved.push(matrix);
    else if (operator === OPS.restore) matrix = saved.pop() ?? view;
    else if (operator === OPS.transform) matrix = Util.transform(matrix, args);
    else if (operator === OPS.constructPath && args[0] !== OPS.endPath && args[2]) {
      const [x0 = 0, y0 = 0, x1 = 0, y1 = 0] = Array.from(args[2] as ArrayLike<number>);
      const [, , , , left = 0, top = 0] = Util.transform(matrix, [1, 0, 0, 1, x0, y0]);
      const [, , , , right = 0, bottom = 0] = Util.transform(matrix, [1, 0, 0, 1, x1, y1]);
      if (Math.abs(bottom - top) <= THICKEST && right > left) rules.push({ left, right, y: (top + bottom) / 2 });
    }
  });
  return rules;
}

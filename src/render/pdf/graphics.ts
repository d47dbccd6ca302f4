import type { Box, Color, FillInk, PathInk, PictureInk, StrokeInk } from "../../document/ink.ts";

export function at(points: number): number {
  return Math.round(points * 100) / 100;
}

export function rgb(color: Color): string {
  return [1, 3, 5].map((from) => at(Number.parseInt(color.slice(from, from + 2), 16) / 255)).join(" ");
}

function clipped(clip: Box | undefined, content: string): string {
  const within = clip ? `${at(clip[0])} ${at(clip[1])} ${at(clip[2] - clip[0])} ${at(clip[3] - clip[1])} re W n ` : "";
  return `q ${within}${content} Q\n`;
}

function outline({ x, y, path, fill, evenOdd, stroke, width = 1, dashed, clip }: PathInk): string {
  const steps = path.replace(/([MLCZ])([-\d. ]*)/g, (_, step: string, points: string) =>
    step === "Z" ? "h " : `${points} ${step.toLowerCase()} `,
  );
  const pen = `${fill ? `${rgb(fill)} rg ` : ""}${stroke ? `${rgb(stroke)} RG ${at(width)} w [${dashed ? "3 2" : ""}] 0 d ` : ""}`;
  const paint = fill ? `${stroke ? "B" : "f"}${evenOdd ? "*" : ""}` : "S";
  return clipped(clip, `1 0 0 1 ${at(x)} ${at(y)} cm ${pen}${steps}${paint}`);
}

export function drawn(ink: StrokeInk | FillInk | PathInk): string {
  if (ink.kind === "path") return outline(ink);
  const start = `${at(ink.x)} ${at(ink.y)}`;
  if (ink.kind === "fill") return `${ink.gray} g ${start} ${at(ink.dx)} ${at(ink.dy)} re f\n`;
  return `${ink.gray ?? 0} G ${ink.width} w [${ink.dashed ? "4 3" : ""}] 0 d ${start} m ${at(ink.x + ink.dx)} ${at(ink.y + ink.dy)} l S\n`;
}

/** `name` is the picture's in the page's resources. */
export function pictured({ x, y, dx, dy, clip }: PictureInk, name: string): string {
  return clipped(clip, `${at(dx)} 0 0 ${at(-dy)} ${at(x)} ${at(y + dy)} cm /${name} Do`);
}

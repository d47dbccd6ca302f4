import { element } from "./xml.ts";

/** In points. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

export function emu(points: number): number {
  return Math.round(points * 12_700);
}

export function extent({ width, height }: Pick<Area, "width" | "height">): { cx: number; cy: number } {
  return { cx: emu(width), cy: emu(height) };
}

export function graphic(uri: string, content: string): string {
  return element("a:graphic", {}, element("a:graphicData", { uri }, content));
}

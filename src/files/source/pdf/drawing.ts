import type { Box, Color, PathInk } from "../../../document/ink.ts";
import { boxAt, combined, common, IDENTITY, type Matrix, matrixOf, near, outlineOf, pointAt } from "./geometry.ts";
import type { Library, PdfFont } from "./library.ts";

/** When, and as part of what, something was drawn. */
interface Drawn {
  /** Later things lie over earlier ones. */
  turn: number;
  annotation: boolean;
}

export interface Glyph extends Drawn {
  text: string;
  x: number;
  y: number;
  width: number;
  /** In thousandths of an em, as its font has it. */
  advance: number;
  size: number;
  /** Degrees anticlockwise. */
  angle: number;
  font: PdfFont;
  color: Color;
  /** Drawn with a pen around it, to pass for bold. */
  thickened: boolean;
  slanted: boolean;
  invisible: boolean;
  clip: Box;
}

export interface Shape extends Drawn {
  ink: PathInk;
  box: Box;
  /** It hides all that lies under its box. */
  opaque: boolean;
}

export interface Image extends Drawn {
  /** The pixels, or the name under which PDF.js holds them. */
  source: unknown;
  /** For a stencil: the color that it paints. */
  color?: Color;
  matrix: Matrix;
  clip: Box;
}

export interface Drawing {
  glyphs: Glyph[];
  shapes: Shape[];
  images: Image[];
}

export interface Surroundings {
  library: Library;
  /** From the PDF's own axes to points from the top left. */
  view: Matrix;
  page: Box;
  font(name: string): PdfFont;
  isShown(layer: unknown): boolean;
}

interface State {
  matrix: Matrix;
  clip: Box;
  /** None for a pattern. */
  fill?: Color;
  stroke?: Color;
  opacity: number;
  lineWidth: number;
  dashed: boolean;
  font: PdfFont;
  fontSize: number;
  charSpacing: number;
  wordSpacing: number;
  scale: number;
  leading: number;
  rise: number;
  mode: number;
  line: Matrix;
  /** How far along the line the text has come. */
  along: number;
}

type Shown = number | { unicode?: string; width?: number; isSpace?: boolean } | null;

/** Text that is filled and stroked, and text that is neither. */
const MODES = { thickened: 2, invisible: 3 };

/** A see-through color as it looks on white paper. */
function onPaper(color: Color, opacity: number): Color {
  if (opacity >= 1) return color;
  const paled = (pair: string): string =>
    Math.round(255 - (255 - Number.parseInt(pair, 16)) * opacity)
      .toString(16)
      .padStart(2, "0");
  return color.replace(/\w\w/g, paled);
}

/** Plays a page's operators, and lists what they draw. */
export function drawingOf(operators: { fnArray: number[]; argsArray: unknown[][] }, around: Surroundings): Drawing {
  const drawing: Drawing = { glyphs: [], shapes: [], images: [] };
  const start: State = {
    ...{
      matrix: around.view,
      clip: around.page,
      fill: "#000000",
      stroke: "#000000",
      opacity: 1,
      lineWidth: 1,
      dashed: false,
    },
    ...{
      font: {},
      fontSize: 0,
      charSpacing: 0,
      wordSpacing: 0,
      scale: 1,
      leading: 0,
      rise: 0,
      mode: 0,
      line: IDENTITY,
      along: 0,
    },
  };
  let state = { ...start };
  const saved: State[] = [];
  const layers: boolean[] = [];
  let [turn, annotation, clipping] = [0, false, false];

  const set = (changes: Partial<State>): void => void Object.assign(state, changes);
  const save = (): void => void saved.push({ ...state });
  const restore = (): void => {
    state = saved.pop() ?? state;
  };
  const transform = (matrix: unknown): void => set({ matrix: combined(state.matrix, matrixOf(matrix)) });
  const clipTo = (box: unknown): void => {
    if (box) set({ clip: common(state.clip, boxAt(state.matrix, Array.from(box as number[]))) });
  };
  const moveText = (x: number, y: number): void => set({ line: combined(state.line, [1, 0, 0, 1, x, y]), along: 0 });
  const setFont = (name: string, fontSize: number): void => set({ font: around.font(name), fontSize });
  const image = (source: unknown, color?: Color, matrix = state.matrix): void => {
    if (!layers.includes(false)) drawing.images.push({ source, color, matrix, clip: state.clip, turn, annotation });
  };

  function showText(shown: readonly Shown[]): void {
    const { font, fontSize, scale, clip, mode } = state;
    const matrix = combined(state.matrix, state.line);
    const em = font.fontMatrix?.[0] ?? 0.001;
    const [a, b, c, d] = matrix;
    const stretch = Math.hypot(a, b);
    const size = Math.abs((fontSize * (a * d - b * c)) / stretch);
    const angle = Math.round((Math.atan2(-b * fontSize, a * fontSize) * 180) / Math.PI);
    const color = onPaper((mode === 1 ? state.stroke : state.fill) ?? "#000000", state.opacity);
    const [thickened, slanted] = [mode === MODES.thickened, angle === 0 && Math.abs(c / d) > 0.15];
    const invisible = mode % 4 === MODES.invisible || state.opacity === 0;
    const hidden = layers.includes(false);
    for (const each of shown) {
      if (typeof each === "number") state.along -= (each * fontSize * scale) / 1000;
      if (typeof each === "number" || !each) continue;
      const step = (each.width ?? 0) * em * fontSize * scale;
      const [x, y] = pointAt(matrix, state.along, state.rise);
      const advance = (each.width ?? 0) * em * 1000;
      const [text, width] = [each.unicode ?? "", Math.abs(step * stretch)];
      // Spelled out, since a spread for every letter would take a tenth of an import's time.
      if (!hidden)
        drawing.glyphs.push({
          text,
          x,
          y,
          width,
          advance,
          size,
          angle,
          font,
          clip,
          turn,
          annotation,
          color,
          thickened,
          slanted,
          invisible,
        });
      state.along += step + (state.charSpacing + (each.isSpace ? state.wordSpacing : 0)) * scale;
    }
  }

  const names = new Map(Object.entries(around.library.OPS).map(([name, code]) => [code, name]));

  function paint(operator: number, [steps]: (ArrayLike<number> | null)[]): void {
    const how = names.get(operator) ?? "";
    const { path, box, solid } = outlineOf(steps ?? [], state.matrix);
    const { clip, opacity, matrix } = state;
    if (clipping && path) set({ clip: common(clip, box) });
    clipping = false;
    const [fill, stroke] = [/fill/i.test(how) && state.fill, /stroke/i.test(how) && state.stroke];
    const seen = common(box, clip);
    if (!path || !(fill || stroke) || opacity === 0 || layers.includes(false)) return;
    if (seen[0] > seen[2] + 1 || seen[1] > seen[3] + 1) return;
    const ink: PathInk = { kind: "path", x: 0, y: 0, path };
    if (fill) Object.assign(ink, { fill: onPaper(fill, opacity), evenOdd: /eo/i.test(how) || undefined });
    const width = near(Math.max(state.lineWidth * Math.hypot(matrix[0], matrix[1]), 0.3));
    if (stroke) Object.assign(ink, { stroke, width, dashed: state.dashed || undefined });
    if (seen.some((edge, at) => Math.abs(edge - (box[at] ?? 0)) > 0.5)) ink.clip = clip.map(near) as Box;
    drawing.shapes.push({ ink, box: seen, opaque: Boolean(fill) && solid && opacity >= 1, turn, annotation });
  }

  const handlers: Record<string, (...args: never[]) => void> = {
    save,
    restore,
    transform: (...matrix: number[]) => transform(matrix),
    setLineWidth: (lineWidth: number) => set({ lineWidth }),
    setDash: (dashes: number[]) => set({ dashed: dashes.length > 0 }),
    setFillRGBColor: (fill: Color) => set({ fill }),
    setStrokeRGBColor: (stroke: Color) => set({ stroke }),
    setFillColorN: () => set({ fill: undefined }),
    setStrokeColorN: () => set({ stroke: undefined }),
    setFillTransparent: () => set({ fill: undefined }),
    setStrokeTransparent: () => set({ stroke: undefined }),
    setGState(entries: [string, never][]) {
      for (const [key, value] of entries) {
        if (key === "ca") set({ opacity: value });
        else if (key === "LW") set({ lineWidth: value });
        else if (key === "Font") setFont(value[0], value[1]);
      }
    },
    clip: () => {
      clipping = true;
    },
    eoClip: () => {
      clipping = true;
    },
    constructPath: paint,
    beginText: () => set({ line: IDENTITY, along: 0 }),
    setFont,
    setCharSpacing: (charSpacing: number) => set({ charSpacing }),
    setWordSpacing: (wordSpacing: number) => set({ wordSpacing }),
    setHScale: (percent: number) => set({ scale: percent / 100 }),
    setLeading: (leading: number) => set({ leading }),
    setTextRise: (rise: number) => set({ rise }),
    setTextRenderingMode: (mode: number) => set({ mode }),
    setTextMatrix: (matrix: unknown) => set({ line: matrixOf(matrix), along: 0 }),
    moveText,
    setLeadingMoveText(x: number, y: number) {
      set({ leading: -y });
      moveText(x, y);
    },
    nextLine: () => moveText(0, -state.leading),
    showText,
    paintFormXObjectBegin(matrix: unknown, box: unknown) {
      save();
      transform(matrix);
      clipTo(box);
    },
    paintFormXObjectEnd: restore,
    beginAnnotation(_: string, box: unknown, outer: unknown, inner: unknown) {
      [state, annotation] = [{ ...start }, true];
      clipTo(box);
      transform(outer);
      transform(inner);
    },
    beginMarkedContent: () => layers.push(true),
    beginMarkedContentProps: (tag: string, layer: unknown) => layers.push(tag !== "OC" || around.isShown(layer)),
    endMarkedContent: () => layers.pop(),
    paintImageXObject: (name: string) => image(name),
    paintInlineImageXObject: (pixels: unknown) => image(pixels),
    paintImageMaskXObject: (mask: unknown) => image(mask, state.fill ?? "#000000"),
    paintImageMaskXObjectGroup(masks: { transform: unknown }[]) {
      for (const mask of masks) image(mask, state.fill ?? "#000000", combined(state.matrix, matrixOf(mask.transform)));
    },
    paintSolidColorImageMask: () => paint(around.library.OPS.fill, [[0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 4]]),
  };
  for (const [at, operator] of operators.fnArray.entries()) {
    turn = at;
    handlers[names.get(operator) ?? ""]?.(...((operators.argsArray[at] ?? []) as never[]));
  }
  return drawing;
}

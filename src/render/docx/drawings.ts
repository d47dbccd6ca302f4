import type { Ink, Paper, StrokeInk, TextInk } from "../../document/ink.ts";
import { widthOf } from "../../document/layout/fonts.ts";
import { watermarkInk } from "../../document/layout/furniture.ts";
import type { Line } from "../../document/layout/line.ts";
import { lineHeight } from "../../document/layout/text.ts";
import { type Area, emu, extent, graphic } from "./graphic.ts";
import { colourOf, type Look, paragraphXml, typeIn, type Writer } from "./paragraph.ts";
import { runXml } from "./runs.ts";
import { element, w } from "./xml.ts";

export interface Shape {
  /** Shown in Word's list of objects, and read out by a screen reader. */
  name: string;
  area: Area;
  xml: string;
}

export const SHAPES = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape";
export const GROUPS = "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup";

const NO_LINE = "<a:ln><a:noFill/></a:ln>";

function solid(gray: number): string {
  return element("a:solidFill", {}, element("a:srgbClr", { val: colourOf(gray) }));
}

/** A shape's line, and no filling. */
function outline({ width, gray = 0, dashed }: Pick<StrokeInk, "width" | "gray" | "dashed">): string {
  if (width === 0) return `<a:noFill/>${NO_LINE}`;
  return `<a:noFill/>${element("a:ln", { w: emu(width) }, solid(gray), dashed && '<a:prstDash val="dash"/>')}`;
}

function geometry(form: "line" | "rect", area: Area, paint: string, rises = false): string {
  const place = element("a:off", { x: emu(area.x), y: emu(area.y) }) + element("a:ext", extent(area));
  const frame = element("a:xfrm", { flipV: rises ? 1 : undefined }, place);
  return `<wps:spPr>${frame}<a:prstGeom prst="${form}"><a:avLst/></a:prstGeom>${paint}</wps:spPr>`;
}

function strokeShape(name: string, ink: StrokeInk): Shape {
  const { x, y, dx, dy } = ink;
  const area = { x: Math.min(x, x + dx), y: Math.min(y, y + dy), width: Math.abs(dx), height: Math.abs(dy) };
  return { name, area, xml: `<wps:cNvCnPr/>${geometry("line", area, outline(ink), dx * dy < 0)}<wps:bodyPr/>` };
}

/** A straight rule as a thin black box, because LibreOffice turns some upright lines on their side. */
export function barShape(name: string, area: Area): Shape {
  return { name, area, xml: `<wps:cNvSpPr/>${geometry("rect", area, solid(0) + NO_LINE)}<wps:bodyPr/>` };
}

export function boxShape(name: string, area: Area, width: number): Shape {
  return { name, area, xml: `<wps:cNvSpPr/>${geometry("rect", area, outline({ width }))}<wps:bodyPr/>` };
}

/** A text box of one line, centred on the ink's text, with its top at `y`. */
export function textShape(name: string, ink: TextInk, y: number, look: Look, writer: Writer): Shape {
  const room = 3;
  const line = look.line ?? lineHeight(ink.size);
  const area = { x: ink.x - room, y, width: widthOf(ink.text, ink.face, ink.size) + 2 * room, height: line + 1 };
  const own: Look = { ...look, size: ink.size, line, before: 0, align: "center" };
  const run = runXml({ text: ink.text, style: { bold: ink.face === "bold" } }, typeIn(own, writer));
  const xml =
    `<wps:cNvSpPr txBox="1"/>${geometry("rect", area, outline({ width: 0 }))}` +
    `<wps:txbx>${w("txbxContent", {}, paragraphXml(own, run, writer))}</wps:txbx>` +
    '<wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0"><a:noAutofit/></wps:bodyPr>';
  return { name, area, xml };
}

function drawingRun(requires: "wps" | "wpg", drawing: string): string {
  const choice = element("mc:Choice", { Requires: requires }, w("drawing", {}, drawing));
  return w("r", {}, element("mc:AlternateContent", {}, choice, "<mc:Fallback/>"));
}

/** A run that holds a shape whose area is measured from the page, from its cell's text or from its own line. */
export function anchored(shape: Shape, across: "page" | "column", down: "page" | "line", writer: Writer): string {
  const id = writer.nextId();
  const position = (axis: string, relativeFrom: string, points: number): string =>
    element(`wp:position${axis}`, { relativeFrom }, element("wp:posOffset", {}, String(emu(points))));
  const anchor = element(
    "wp:anchor",
    {
      distT: 0,
      distB: 0,
      distL: 0,
      distR: 0,
      simplePos: 0,
      relativeHeight: id,
      behindDoc: down === "page" ? 1 : 0,
      locked: 0,
      layoutInCell: 1,
      allowOverlap: 1,
    },
    '<wp:simplePos x="0" y="0"/>',
    position("H", across, shape.area.x),
    position("V", down, shape.area.y),
    element("wp:extent", extent(shape.area)),
    "<wp:wrapNone/>",
    element("wp:docPr", { id, name: `${shape.name} ${id}`, descr: shape.name }),
    graphic(SHAPES, element("wps:wsp", {}, shape.xml)),
  );
  return drawingRun("wps", anchor);
}

/** The chart as the PDF draws it, in one group that stands in the text like a letter. */
export function chartRun(title: string, line: Line, width: number, writer: Writer): string {
  const shapeOf = (ink: Ink): Shape[] => {
    if (ink.kind === "text") return [textShape("Label", ink, ink.y - ink.size, { style: "TableText" }, writer)];
    return ink.kind === "stroke" ? [strokeShape("Line", ink)] : [];
  };
  const area = { x: 0, y: 0, width, height: line.height };
  const members = [boxShape("Chart area", area, 0), ...line.ink.flatMap(shapeOf)].map(({ name, xml }) =>
    element("wps:wsp", {}, element("wps:cNvPr", { id: writer.nextId(), name }), xml),
  );
  const size = extent(area);
  const frame = `<a:off x="0" y="0"/>${element("a:ext", size)}<a:chOff x="0" y="0"/>${element("a:chExt", size)}`;
  const group = `<wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr><a:xfrm>${frame}</a:xfrm></wpg:grpSpPr>${members.join("")}</wpg:wgp>`;
  const described = element("wp:docPr", { id: writer.nextId(), name: "Chart", descr: title });
  return drawingRun("wpg", element("wp:inline", {}, element("wp:extent", size), described, graphic(GROUPS, group)));
}

/** In the form and under the name that Word gives its own watermarks, so that its Watermark menu knows it. */
export function watermarkRun(text: string, paper: Paper, writer: Writer): string {
  const { size, gray = 0 } = watermarkInk(text, paper) as TextInk;
  const style =
    `position:absolute;margin-left:0;margin-top:0;width:${Math.round(widthOf(text, "bold", size))}pt;` +
    `height:${Math.round(size * 0.72)}pt;rotation:315;z-index:-1;mso-position-horizontal:center;` +
    "mso-position-horizontal-relative:page;mso-position-vertical:center;mso-position-vertical-relative:page";
  const type =
    '<v:shapetype id="_x0000_t136" coordsize="21600,21600" o:spt="136" adj="10800" path="m0,0l21600,0m0,21600l21600,21600e">' +
    '<v:path textpathok="t"/><v:textpath on="t" fitshape="t"/></v:shapetype>';
  const shape = element(
    "v:shape",
    {
      id: `PowerPlusWaterMarkObject${writer.nextId()}`,
      type: "#_x0000_t136",
      style,
      fillcolor: `#${colourOf(gray)}`,
      stroked: "f",
    },
    element("v:textpath", { style: "font-family:Arial;font-weight:bold;font-size:1pt", string: text }),
  );
  return w("r", {}, w("pict", {}, type, shape));
}

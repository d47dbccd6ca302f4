import { excerpt } from "../../../core/wording.ts";
import type { Family } from "../../../document/ink.ts";
import type { Style } from "../../../document/model.ts";
import { type Fragment, type Line, wordsOfLine } from "../lines.ts";
import { symbolsIn } from "../margin-text.ts";
import { UNKNOWN_CHARACTER } from "../spans.ts";
import { equationOf } from "./equation.ts";
import { inFont } from "./fields.ts";
import { EMU, pictureIn } from "./pictures.ts";
import { type Item, linesIn, NOWHERE, type PartReader, type Room, remark, textRoom } from "./reading.ts";
import { type Properties, property } from "./styles.ts";
import type { TypedSpan } from "./tabs.ts";
import { child, descendants, type Element, isOn, valueAt } from "./xml.ts";

/** What a paragraph holds, in order: its text, and what else stands in it. */
export type Content = ({ kind: "span" } & TypedSpan) | Item;

const CHARACTERS = new Map([
  ["tab", "\t"],
  ["ptab", "\t"],
  ["cr", "\n"],
  ["br", "\n"],
  ["noBreakHyphen", "-"],
]);
/** Half a line, in the units of a drawing. Further down, a symbol may stand beside another paragraph. */
const LEVEL = 76_200;
/** Stands for a picture among words. */
const PICTURE = "▣";

function familyOf(font: string): Family {
  if (/courier|consolas|mono/i.test(font)) return "mono";
  if (/calibri|carlito|^minor/i.test(font)) return "humanist";
  return /times|garamond|georgia|cambria|palatino|antiqua|century(?! gothic)|bookman|(?<!sans )serif|^$/i.test(font)
    ? "serif"
    : "sans";
}

function fontOf(look: Properties, slot: string): string {
  const named = look
    .map((each) => child(each, "rFonts"))
    .map((fonts) => fonts?.attribute(`${slot}Theme`) ?? fonts?.attribute(slot));
  return named.find(Boolean) ?? "";
}

/** Text in a font of symbols is stored by the codes of other letters. */
function shownIn(look: Properties, text: string): string {
  const [low, high] = [fontOf(look, "ascii"), fontOf(look, "hAnsi")];
  if (!/(?<!ui )symbol|dings/i.test(low + high)) return text;
  return text.replace(/[!-\xFF\uF020-\uF0FF]/g, (sign) => {
    const font = (sign < "\x80" ? low : high) || low;
    return inFont(font, sign) ?? (/dings/i.test(font) ? UNKNOWN_CHARACTER : sign);
  });
}

function roomOf(drawing: Element, reading: PartReader): Room | undefined {
  const [[extent], [across], [box]] = ["extent", "positionH", "bodyPr"].map((name) => descendants(drawing, name)) as [
    Element[],
    Element[],
    Element[],
  ];
  const inset = (side: string): number => Number(box?.attribute(side) ?? 91_440);
  const width = (Number(extent?.attribute("cx")) - inset("lIns") - inset("rIns")) / EMU;
  const margin = across?.attribute("relativeFrom") === "page" ? textRoom(reading.section()).left : 0;
  const left = Number(child(across, "posOffset")?.text) / EMU - margin;
  return width > 0 && box?.attribute("wrap") !== "none"
    ? { kind: "box", width, left: Number.isNaN(left) ? undefined : left }
    : undefined;
}

function drawingContent(drawing: Element, reading: PartReader, type: TypedSpan, written: boolean): Content[] {
  const boxes = descendants(drawing, "txbxContent").flatMap((box) => reading.blocks(box, roomOf(drawing, reading)));
  const lines = linesIn(boxes);
  const [position] = descendants(drawing, "positionV");
  const anchor = position?.attribute("relativeFrom") ?? "";
  const level = /^(paragraph|line)$/.test(anchor) && Math.abs(Number(child(position, "posOffset")?.text)) <= LEVEL;
  const symbols = lines.length === 1 && level && symbolsIn(wordsOfLine(lines[0] as Line));
  if (symbols)
    return [written && anchor === "line" ? { kind: "span", ...type, text: "", symbols } : { kind: "symbols", symbols }];
  // Our own text boxes hold nothing but symbols.
  const content: Content[] =
    reading.exported && lines.every((line) => wordsOfLine(line).length < 2)
      ? []
      : boxes.filter(({ kind }) => kind !== "page" && kind !== "section");
  const { picture, doubt } = lines.length > 0 ? {} : pictureIn(drawing, reading.bytesOf);
  const watermark = /watermark/i.test(
    descendants(drawing, "docPr", "shape")
      .map((each) => each.attribute("name") ?? each.attribute("id"))
      .join(),
  );
  if (watermark) return content;
  if (picture) content.push({ kind: "span", ...type, text: PICTURE, picture });
  if (doubt)
    content.push(
      remark(
        "import-text",
        doubt,
        "If it shows words or figures, such as a pasted worksheet, type them into the sheet.",
      ),
    );
  if (!reading.running && content.some((each) => each.kind === "line" && !symbolsIn(wordsOfLine(each.line))))
    content.push(remark("import-text", "A text box was read as a paragraph", "Check where its words belong."));
  return content;
}

function noteContent(reference: Element, mark: string | undefined, reading: PartReader, type: TypedSpan): Content[] {
  const { label, content } = reading.notes.read(reference, reading.section(), mark);
  const lines = linesIn(reading.blocks(content));
  const words = lines.flatMap(wordsOfLine);
  // A mark of the author's own is typed again at the start of its note.
  const typed = mark && words[0]?.text === mark ? (words.shift()?.fragments ?? []) : [];
  const own: Fragment = { text: label, after: "break", raised: true };
  const fragments = [own, ...lines.flatMap((line) => line.fragments ?? []).filter((each) => !typed.includes(each))];
  const line: Line = { place: NOWHERE, cells: [{ words }], indent: 0, footnote: label, fragments };
  const shown: Content[] = mark ? [] : [{ kind: "span", ...type, text: label, style: { superscript: true } }];
  return words.length > 0 ? [...shown, { kind: "footnote", line }] : shown;
}

interface OpenField {
  code: string;
  data?: Element;
  /** Where its result starts in the content. Until then its code is being read. */
  start?: number;
}

/** `styles` are the paragraph's. `onWhite` says that nothing behind it could make white letters show. */
export function contentOf(
  paragraph: Element,
  styles: readonly Element[],
  onWhite: boolean,
  reading: PartReader,
): Content[] {
  const content: Content[] = [];
  const fields: OpenField[] = [];
  const runs = descendants(paragraph, "r");

  const lookOf = (run: Element | undefined): Properties => [
    ...[run, ...reading.styles(valueAt(run, "rPr", "rStyle")), ...styles].map((each) => child(each, "rPr")),
    reading.defaults,
  ];
  const typeOf = (look: Properties): TypedSpan => {
    const on = (name: string): boolean => isOn(property(look, name));
    const height = valueAt(property(look, "vertAlign"));
    const style: Style = { bold: on("b"), italic: on("i"), underline: on("u"), superscript: height === "superscript" };
    return {
      text: "",
      style: height === "subscript" ? { ...style, lowered: true } : style,
      size: Number(valueAt(property(look, "sz"))) / 2 || 10,
      family: familyOf(fontOf(look, "ascii")),
      rise: Number(valueAt(property(look, "position"))) / 2 || 0,
    };
  };
  const add = (text: string, look: Properties, more?: Partial<TypedSpan>): void => {
    const coded = fields.findLast(({ start }) => start === undefined);
    if (coded) coded.code += text;
    if (coded || text === "") return;
    const on = (name: string): boolean => isOn(property(look, name));
    if (text.trim() && (on("strike") || on("dstrike")))
      content.push(
        remark(
          "tracked-changes",
          `has struck-out text: "${excerpt(text, 40)}"`,
          "Import the clean sheets, not the redline.",
        ),
      );
    const white =
      onWhite && /^F{6}$/i.test(valueAt(property(look, "color")) ?? "") && !property(look, "shd") && !on("highlight");
    if (!on("vanish") && !(white && text.trim()))
      content.push({ kind: "span", ...typeOf(look), text: on("caps") ? text.toUpperCase() : text, ...more });
    else if (text.trim())
      content.push(remark("import-text", `Hidden text was left out: "${excerpt(text)}"`, "Add it if it should print."));
  };
  const endField = (look: Properties): void => {
    const field = fields.pop();
    if (!field) return;
    const stored = content.slice(field.start ?? content.length).filter((each) => each.kind === "span");
    const shown = reading.field(field.code, field.data, stored.length > 0);
    if (!shown) return;
    for (const span of stored) content.splice(content.lastIndexOf(span), 1);
    add(shown.text, look);
    if (shown.doubt && fields.length === 0)
      content.push(
        remark("import-text", shown.doubt, "Compare the sheet with the page in Word, and type what is missing."),
      );
  };

  const readRun = (run: Element): void => {
    const look = lookOf(run);
    for (const part of run.children) {
      const { name, attribute } = part;
      const [step, field] = [name === "fldChar" && attribute("fldCharType"), fields.at(-1)];
      if (name === "t") add(shownIn(look, part.text.replace(/[\r\n]/g, " ")), look);
      else if (name === "br" && attribute("type") === "page") content.push({ kind: "page" });
      else if (name === "lastRenderedPageBreak") content.push(...(reading.exported ? [] : [{ kind: "page" } as const]));
      else if (CHARACTERS.has(name))
        add(CHARACTERS.get(name) ?? "", look, {
          toward: (["left", "center", "right"] as const).find((each) => each === attribute("alignment")),
        });
      else if (name === "sym")
        add(
          inFont(attribute("font") ?? "", String.fromCharCode(Number.parseInt(attribute("char") ?? "", 16))) ??
            UNKNOWN_CHARACTER,
          look,
        );
      else if (name === "pgNum") add(reading.field("PAGE", undefined, false)?.text ?? "", look);
      else if (name === "instrText" && field) field.code += part.text;
      else if (step === "begin") fields.push({ code: "", data: child(part, "ffData") });
      else if (step === "separate" && field) field.start = content.length;
      else if (step === "end") endField(look);
      else if (name === "footnoteReference" || name === "endnoteReference") {
        const [typed] = /^(1|true|on)$/.test(attribute("customMarkFollows") ?? "")
          ? runs.slice(runs.indexOf(run)).flatMap((each) => descendants(each, "t", "sym"))
          : [];
        const symbol =
          typed?.name === "sym" &&
          inFont(
            typed.attribute("font") ?? "",
            String.fromCharCode(Number.parseInt(typed.attribute("char") ?? "", 16)),
          );
        content.push(...noteContent(part, symbol || typed?.text.trim().split(/\s/)[0], reading, typeOf(look)));
      } else if (name !== "rPr")
        content.push(
          ...drawingContent(
            part,
            reading,
            { ...typeOf(look), style: undefined },
            content.some((each) => each.kind === "span" && each.text.trim()),
          ),
        );
    }
  };

  const walk = (element: Element): void => {
    const { name } = element;
    if (name === "r") readRun(element);
    else if (name === "oMath") {
      const doubts: string[] = [];
      const type = typeOf(lookOf(undefined));
      for (const { text, style } of equationOf(element, doubts)) content.push({ kind: "span", ...type, text, style });
      if (doubts.length > 0)
        content.push(
          remark(
            "import-text",
            "An equation has a matrix, bar or accent that one line cannot show",
            "Write it out in words.",
          ),
        );
    } else if (name === "oMathPara")
      for (const [at, each] of descendants(element, "oMath").entries()) {
        if (at > 0) add("\n", lookOf(undefined));
        walk(each);
      }
    else if (name !== "pPr") {
      if (name === "fldSimple") fields.push({ code: element.attribute("instr") ?? "", start: content.length });
      element.children.forEach(walk);
      if (name === "fldSimple") endField(lookOf(child(element, "r")));
    }
  };
  walk(paragraph);
  return content;
}

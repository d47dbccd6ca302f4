import { deflateSync } from "node:zlib";
import {
  decodePDFRawStream,
  PDFArray,
  type PDFContext,
  PDFDict,
  PDFDocument,
  PDFName,
  PDFNull,
  PDFNumber,
  type PDFObject,
  type PDFPage,
  PDFRawStream,
  PDFRef,
  PDFStream,
} from "@cantoo/pdf-lib";
import { refuse, startOf } from "../../core/finding.ts";
import type { FiledPage } from "../../document/filed/layout.ts";

/** All that says how a page looks. Its links, actions and attachments hang on other keys, and stay behind. */
const PAGE_KEYS = ["Resources", "MediaBox", "CropBox", "Rotate", "Group", "UserUnit"].map((key) => PDFName.of(key));
const STREAM_KEYS_LEFT = /^\/(AF|PieceInfo|Metadata|Ref|F|FFilter|FDecodeParms|OPI|Alternates|StructParents?)$/;
const TYPES_LEFT = /^\/(Catalog|Pages?|Annot|Action|Filespec|EmbeddedFile|StructElem|StructTreeRoot)$/;
const ACTION_KEYS = ["JS", "URI", "EF", "AA", "OpenAction"].map((key) => PDFName.of(key));
/** Of an annotation's flags: hidden, and not for the screen. */
const UNSEEN = 2 | 32;

type Copier = (object: PDFObject) => PDFObject;

/** Copies an object with all that it refers to, each once, and nothing that could act or carry a file. */
function copierOf(from: PDFContext, to: PDFContext): Copier {
  const copied = new Map<PDFRef, PDFRef>();
  const waiting: [PDFRef, PDFRef][] = [];
  const copyDict = (dict: PDFDict, left?: RegExp): PDFDict => {
    const copy = PDFDict.withContext(to);
    for (const [key, value] of dict.entries()) if (!left?.test(key.toString())) copy.set(key, shallow(value));
    return copy;
  };
  const isLeft = (dict: PDFDict): boolean =>
    TYPES_LEFT.test(dict.lookup(PDFName.Type)?.toString() ?? "") ||
    ACTION_KEYS.some((key) => dict.has(key) && (dict.has(PDFName.of("S")) || key.toString() !== "/AA"));
  function shallow(object: PDFObject): PDFObject {
    if (object instanceof PDFRef) {
      const known = copied.get(object);
      if (known) return known;
      const ref = to.nextRef();
      copied.set(object, ref);
      waiting.push([object, ref]);
      return ref;
    }
    if (object instanceof PDFStream)
      return isLeft(object.dict)
        ? PDFNull
        : PDFRawStream.of(copyDict(object.dict, STREAM_KEYS_LEFT), object.getContents());
    if (object instanceof PDFDict) return isLeft(object) ? PDFNull : copyDict(object);
    return object instanceof PDFArray ? to.obj(object.asArray().map(shallow)) : object;
  }
  return (object) => {
    const copy = shallow(object);
    for (let next = waiting.pop(); next; next = waiting.pop())
      to.assign(next[1], shallow(from.lookup(next[0]) ?? PDFNull));
    return copy;
  };
}

function numbersAt(dict: PDFDict, key: string): number[] {
  const array = dict.lookup(PDFName.of(key));
  return array instanceof PDFArray
    ? array
        .asArray()
        .map((_, at) => array.lookup(at))
        .map((each) => (each instanceof PDFNumber ? each.asNumber() : 0))
    : [];
}

/** The look of a stamp or a filled-in field, and the matrix that puts it where it stood. */
function appearanceOf(annotation: PDFDict): { look: PDFStream; matrix: number[] } | undefined {
  const [flags, looks] = [annotation.lookup(PDFName.of("F")), annotation.lookup(PDFName.of("AP"))];
  const normal = looks instanceof PDFDict ? looks.lookup(PDFName.of("N")) : undefined;
  const state = annotation.lookup(PDFName.of("AS"));
  const look = normal instanceof PDFDict && state instanceof PDFName ? normal.lookup(state) : normal;
  const kind = annotation.lookup(PDFName.of("Subtype"))?.toString() ?? "";
  if (
    !(look instanceof PDFStream) ||
    /Link|Popup|FileAttachment|^\/Text$/.test(kind) ||
    (flags instanceof PDFNumber && flags.asNumber() & UNSEEN)
  )
    return undefined;
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = numbersAt(look.dict, "Matrix");
  const [[x0 = 0, y0 = 0, x1 = 0, y1 = 0], rect] = [numbersAt(look.dict, "BBox"), numbersAt(annotation, "Rect")];
  const extent = (values: number[]): [number, number] => [
    Math.min(...values),
    Math.max(...values) - Math.min(...values),
  ];
  const corners = [
    [x0, y0],
    [x1, y0],
    [x0, y1],
    [x1, y1],
  ] as const;
  const [[left, width], [bottom, height]] = [
    extent(corners.map(([x, y]) => a * x + c * y + e)),
    extent(corners.map(([x, y]) => b * x + d * y + f)),
  ];
  const [[x, dx], [y, dy]] = [extent([rect[0] ?? 0, rect[2] ?? 0]), extent([rect[1] ?? 0, rect[3] ?? 0])];
  return width > 0 && height > 0
    ? { look, matrix: [dx / width, 0, 0, dy / height, x - (left * dx) / width, y - (bottom * dy) / height] }
    : undefined;
}

/** What shows of a page's annotations becomes part of the page. */
function flattenAnnotations(source: PDFPage, target: PDFPage, copy: Copier): void {
  const annotations = source.node.lookup(PDFName.of("Annots"));
  const all = annotations instanceof PDFArray ? annotations.asArray().map((_, at) => annotations.lookup(at)) : [];
  const { context } = target.node;
  const drawn = all
    .flatMap((each) => (each instanceof PDFDict && appearanceOf(each)) || [])
    .map(({ look, matrix }, at) => {
      const form = copy(look);
      if (form instanceof PDFStream) form.dict.set(PDFName.of("Subtype"), PDFName.of("Form"));
      const ref = context.register(form);
      // Pages may share their resources, so the name is that of the object.
      const name = `Stamp${ref.objectNumber}_${at}`;
      target.node.setXObject(PDFName.of(name), ref);
      return `q ${matrix.map((each) => each.toFixed(4)).join(" ")} cm /${name} Do Q`;
    });
  if (drawn.length > 0)
    target.node.wrapContentStreams(
      context.register(context.stream("q")),
      context.register(context.stream(`Q ${drawn.join(" ")}`)),
    );
}

function operatorsOf(contents: PDFObject | undefined): Uint8Array | undefined {
  const streams = contents instanceof PDFArray ? contents.asArray().map((_, at) => contents.lookup(at)) : [contents];
  try {
    const parts = streams.flatMap((each) =>
      each instanceof PDFRawStream ? [decodePDFRawStream(each).decode(), Buffer.from("\n")] : [],
    );
    const predicted = streams.some((each) => each instanceof PDFRawStream && each.dict.has(PDFName.of("DecodeParms")));
    return predicted ? undefined : Buffer.concat(parts);
  } catch {
    return undefined;
  }
}

/**
 * Puts all that a page draws under the one tag that stands ready for it. Its own tags belong to its source's tree, so it
 * becomes a form, within which they mean nothing.
 */
function drawAsOnePassage(page: PDFPage, operators: Uint8Array): void {
  const { node } = page;
  const [{ context }, { x, y, width, height }] = [node, page.getMediaBox()];
  const form = context.stream(deflateSync(operators, { level: 1 }), {
    ...{ Type: "XObject", Subtype: "Form", Filter: "FlateDecode" },
    BBox: [x, y, x + width, y + height],
    Resources: node.get(PDFName.Resources),
  });
  node.set(PDFName.Resources, context.obj({ XObject: { Filed: context.register(form) } }));
  node.set(PDFName.Contents, context.obj([context.register(context.stream("/P <</MCID 0>> BDC /Filed Do EMC"))]));
}

async function opened(filed: FiledPage, into: PDFDocument): Promise<{ pages: PDFPage[]; copy: Copier }> {
  const bytes = filed.pdf();
  try {
    const source = await PDFDocument.load(bytes, { password: "", updateMetadata: false });
    const copy = copierOf(source.context, into.context);
    // Without its list of layers, what a file hides would show.
    const layers = source.catalog.get(PDFName.of("OCProperties"));
    if (layers && !into.catalog.has(PDFName.of("OCProperties")))
      into.catalog.set(PDFName.of("OCProperties"), copy(layers));
    return { pages: source.getPages(), copy };
  } catch {
    return uncopied(filed);
  }
}

function uncopied({ file, page }: FiledPage): never {
  return refuse(
    "unreadable-file",
    startOf(file),
    `Page ${page} of ${file} cannot be copied`,
    "Print the PDF to a new PDF, and import that one.",
  );
}

/** Fills the blank pages that stand for filed ones, by their place from 0. The bookmarks to them stay as they are. */
export async function withFiledPages(pdf: Uint8Array, filed: ReadonlyMap<number, FiledPage>): Promise<Uint8Array> {
  const document = await PDFDocument.load(pdf, { updateMetadata: false });
  const sources = new Map<string, Awaited<ReturnType<typeof opened>>>();
  for (const [at, each] of filed) {
    const { pages, copy } = sources.get(each.file) ?? (await opened(each, document));
    sources.set(each.file, { pages, copy });
    const [source, target] = [pages[each.page - 1] ?? uncopied(each), document.getPage(at)];
    const operators = operatorsOf(source.node.lookup(PDFName.Contents));
    for (const key of operators ? PAGE_KEYS : [PDFName.Contents, ...PAGE_KEYS]) {
      const value = source.node.getInheritableAttribute(key);
      if (value) target.node.set(key, copy(value));
    }
    // A page whose content we cannot unpack is copied as it is, without a tag.
    if (operators) drawAsOnePassage(target, operators);
    else target.node.delete(PDFName.of("StructParents"));
    flattenAnnotations(source, target, copy);
  }
  return document.save({ addDefaultPage: false, updateFieldAppearances: false, objectsPerTick: Infinity });
}

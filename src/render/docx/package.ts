import type { Document } from "../../document/model.ts";
import { zipped } from "../zip.ts";
import { GROUPS, SHAPES } from "./drawings.ts";
import type { Media } from "./pictures.ts";
import { element, escaped, w } from "./xml.ts";

/** A header or footer, which has a file of its own. */
export interface Story {
  kind: "header" | "footer";
  name: string;
  xml: string;
}

const SCHEMAS = "http://schemas.openxmlformats.org";
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = "application/vnd.openxmlformats";

const NAMESPACES = {
  "xmlns:w": `${SCHEMAS}/wordprocessingml/2006/main`,
  "xmlns:r": RELATIONS,
  "xmlns:mc": `${SCHEMAS}/markup-compatibility/2006`,
  "xmlns:wp": `${SCHEMAS}/drawingml/2006/wordprocessingDrawing`,
  "xmlns:a": `${SCHEMAS}/drawingml/2006/main`,
  "xmlns:wps": SHAPES,
  "xmlns:wpg": GROUPS,
  "xmlns:v": "urn:schemas-microsoft-com:vml",
  "xmlns:o": "urn:schemas-microsoft-com:office:office",
};

/** Without this, Word opens the file in compatibility mode and lays tables out as Word 2007 did. */
const SETTINGS = w(
  "compat",
  {},
  w("compatSetting", { name: "compatibilityMode", uri: "http://schemas.microsoft.com/office/word", val: 15 }),
);

type Relationship = [id: string, type: string, target: string];

function relationships(targets: Relationship[]): string {
  const each = targets.map(([Id, Type, Target]) => element("Relationship", { Id, Type, Target }));
  return element("Relationships", { xmlns: `${SCHEMAS}/package/2006/relationships` }, each.join(""));
}

function coreProperties({ title, author, date }: Document): string {
  const namespaces = {
    "xmlns:cp": `${SCHEMAS}/package/2006/metadata/core-properties`,
    "xmlns:dc": "http://purl.org/dc/elements/1.1/",
    "xmlns:dcterms": "http://purl.org/dc/terms/",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
  };
  return element(
    "cp:coreProperties",
    namespaces,
    element("dc:title", {}, escaped(title)),
    element("dc:creator", {}, escaped(author)),
    element("dcterms:created", { "xsi:type": "dcterms:W3CDTF" }, `${date}T12:00:00Z`),
  );
}

export function packaged(
  document: Document,
  body: string,
  styles: string,
  stories: readonly Story[],
  { files: pictures }: Media,
): Uint8Array {
  const picturesIn = (xml: string): Relationship[] =>
    [...pictures].flatMap(([id, { name }]): Relationship[] =>
      xml.includes(`r:embed="${id}"`) ? [[id, `${RELATIONS}/image`, name]] : [],
    );
  const related = [
    { kind: "styles", name: "styles", xml: styles },
    { kind: "settings", name: "settings", xml: SETTINGS },
    ...stories,
  ];
  const override = (PartName: string, type: string): string =>
    element("Override", { PartName, ContentType: `${TYPES}-${type}+xml` });
  const files: [path: string, xml: string][] = [
    [
      "[Content_Types].xml",
      element(
        "Types",
        { xmlns: `${SCHEMAS}/package/2006/content-types` },
        element("Default", { Extension: "rels", ContentType: `${TYPES}-package.relationships+xml` }),
        element("Default", { Extension: "xml", ContentType: "application/xml" }),
        ...(pictures.size > 0 ? ["png", "jpeg"] : []).map((Extension) =>
          element("Default", { Extension, ContentType: `image/${Extension}` }),
        ),
        override("/docProps/core.xml", "package.core-properties"),
        override("/word/document.xml", "officedocument.wordprocessingml.document.main"),
        related
          .map(({ kind, name }) => override(`/word/${name}.xml`, `officedocument.wordprocessingml.${kind}`))
          .join(""),
      ),
    ],
    [
      "_rels/.rels",
      relationships([
        ["document", `${RELATIONS}/officeDocument`, "word/document.xml"],
        ["core", `${SCHEMAS}/package/2006/relationships/metadata/core-properties`, "docProps/core.xml"],
      ]),
    ],
    ["docProps/core.xml", coreProperties(document)],
    ["word/document.xml", element("w:document", NAMESPACES, w("body", {}, body))],
    [
      "word/_rels/document.xml.rels",
      relationships([
        ...related.map(({ kind, name }): Relationship => [name, `${RELATIONS}/${kind}`, `${name}.xml`]),
        ...picturesIn(body),
      ]),
    ],
    ...stories.flatMap(({ name, xml }): [string, string][] => {
      const own = picturesIn(xml);
      return own.length > 0 ? [[`word/_rels/${name}.xml.rels`, relationships(own)]] : [];
    }),
    ...related.map(({ kind, name, xml }): [string, string] => [
      `word/${name}.xml`,
      element(`w:${kind === "header" ? "hdr" : kind === "footer" ? "ftr" : kind}`, NAMESPACES, xml),
    ]),
  ];
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  const parts = new Map<string, Uint8Array>(files.map(([path, xml]) => [path, Buffer.from(declaration + xml)]));
  for (const { name, bytes } of pictures.values()) parts.set(`word/${name}`, bytes);
  return zipped(parts);
}

// node typst.mjs SOURCE PDF FONT...
import { readFileSync, writeFileSync } from "node:fs";
import { NodeCompiler } from "@myriaddreamin/typst-ts-node-compiler";

const [source, pdf, ...fonts] = process.argv.slice(2);
const compiler = NodeCompiler.create({ fontArgs: [{ fontBlobs: fonts.map((font) => readFileSync(font)) }] });
writeFileSync(pdf, compiler.pdf({ mainFileContent: readFileSync(source, "utf8") }));

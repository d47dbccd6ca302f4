// The least that reading a PDF takes: each page's text and drawing, by pdf.js.
import { readFileSync } from "node:fs";
import { getDocumentProxy } from "unpdf";

const pdf = await getDocumentProxy(new Uint8Array(readFileSync(process.argv[2])), { verbosity: 0 });
for (let number = 1; number <= pdf.numPages; number++) {
  const page = await pdf.getPage(number);
  await page.getTextContent();
  await page.getOperatorList();
  page.cleanup();
}

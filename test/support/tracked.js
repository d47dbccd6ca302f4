import { unzipSync, zipSync } from "fflate";
import { expect } from "vitest";

/** One of our Word files with tracked changes, each a pair of the words that go and those that come. */
export function withTrackedChanges(bytes, ...changes) {
  const parts = unzipSync(bytes);
  let xml = Buffer.from(parts["word/document.xml"]).toString();
  for (const [gone, come] of changes) {
    expect(xml).toContain(gone);
    const tracked = `<w:del w:id="90"><w:r><w:delText>${gone}</w:delText></w:r></w:del><w:ins w:id="91"><w:r><w:t xml:space="preserve">${come}</w:t></w:r></w:ins>`;
    xml = xml.replace(gone, () => `</w:t></w:r>${tracked}<w:r><w:t xml:space="preserve">`);
  }
  return zipSync({ ...parts, "word/document.xml": Buffer.from(xml.replaceAll("<w:t>", '<w:t xml:space="preserve">')) });
}

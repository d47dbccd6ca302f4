/** A zip starts with the time of its first part. Ours is fixed, and Word and Excel change it when they save. */
const ZIP_HEAD = 14;

/** The first words of a text, up to any number in them. */
function opening(bytes: Buffer): string {
  return /\p{L}[^\d\r\n]{0,60}/u.exec(bytes.toString("utf8", 0, 1000))?.[0] ?? "";
}

/** Whether the file that `next` would replace is an earlier output of the same kind, and not someone's own work. */
export function isEarlierOutput(present: Buffer, next: Buffer): boolean {
  if (present.length === 0) return true;
  const kind = next.toString("latin1", 0, 4);
  if (kind === "PK\x03\x04") return present.subarray(0, ZIP_HEAD).equals(next.subarray(0, ZIP_HEAD));
  // A viewer that saves comments or a signature adds to the end of the file.
  if (kind === "%PDF")
    return (
      present.includes("<xmp:CreatorTool>Tariffwright<") && present.indexOf("%%EOF") === present.lastIndexOf("%%EOF")
    );
  return opening(present) === opening(next);
}

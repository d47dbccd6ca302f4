import { deflateSync, gzipSync } from "node:zlib";
import { sha256 } from "../../../core/digest.ts";
import type { Box, PictureInk } from "../../../document/ink.ts";
import type { Image } from "./drawing.ts";
import { boxAt, common, near } from "./geometry.ts";
import type { Art } from "./page.ts";

/** A picture as PDF.js decodes it. One bit a pixel, unless its `kind` gives three bytes or four. */
export interface Pixels {
  width: number;
  height: number;
  kind?: number;
  data: ArrayLike<number>;
}

/** Pixels to the point that are kept: enough to print a logo, and to make out a scanned page in the preview. */
const SHARPNESS = { logo: 4, page: 1.5 };
const PAGE_AREA = 150_000;

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(data.length);
  // A gzip stream ends with the same checksum, with its bytes the other way round.
  return Buffer.concat([length, body, gzipSync(body, { level: 0 }).subarray(-8, -4).reverse()]);
}

/** `rows` each start with a zero, and have four bytes a pixel. */
function png(width: number, height: number, rows: Uint8Array): Uint8Array {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const chunks = [chunk("IHDR", header), chunk("IDAT", deflateSync(rows)), chunk("IEND", Buffer.alloc(0))];
  return Buffer.concat([Buffer.from("89504e470d0a1a0a", "hex"), ...chunks]);
}

/** Adds a pixel's red, green, blue and opacity to `sums`. */
function sampler(
  { width, kind, data }: Pixels,
  color: string | undefined,
): (x: number, y: number, sums: number[]) => void {
  const [bytes, stride] = [kind === 3 ? 4 : kind === 2 ? 3 : 0, (width + 7) >> 3];
  const paint = [1, 3, 5].map((from) => Number.parseInt((color ?? "#000000").slice(from, from + 2), 16));
  return (x, y, sums) => {
    const set = bytes === 0 && ((data[y * stride + (x >> 3)] ?? 0) & (128 >> (x & 7))) !== 0;
    for (let part = 0; part < 4; part++) {
      const stencil = part < 3 ? (paint[part] ?? 0) : set ? 0 : 255;
      const plain = part >= (bytes || 3) ? 255 : bytes ? (data[(y * width + x) * bytes + part] ?? 0) : set ? 255 : 0;
      sums[part] = (sums[part] ?? 0) + (color ? stencil : plain);
    }
  };
}

/** The picture as it stands on the page, however it was turned, and no sharper than it need be. */
export function pictureOf(
  { matrix, color, clip }: Image,
  pixels: Pixels,
  known: Map<string, PictureInk["picture"]>,
  name?: string,
): Art | undefined {
  const box = boxAt(matrix, [0, 0, 1, 1]);
  const [dx, dy] = [box[2] - box[0], box[3] - box[1]];
  const seen = common(box, clip);
  if (!(seen[2] > seen[0] && seen[3] > seen[1]) || dx * dy > 20 * PAGE_AREA) return undefined;
  const [a, b, c, d, e, f] = matrix;
  const own = Math.max(pixels.width / Math.hypot(a, b), pixels.height / Math.hypot(c, d));
  const sharpness = Math.min(own, dx * dy > PAGE_AREA ? SHARPNESS.page : SHARPNESS.logo);
  const [width = 1, height = 1] = [dx, dy].map((points) => Math.max(Math.round(points * sharpness), 1));

  const draw = (): PictureInk["picture"] => {
    const [sample, steps, whole] = [sampler(pixels, color), own > sharpness * 1.3 ? 2 : 1, a * d - b * c];
    const rows = new Uint8Array(height * (width * 4 + 1));
    const within = (share: number, count: number): number =>
      Math.min(Math.max(Math.floor(share * count), 0), count - 1);
    for (let at = 0, row = 0; row < height; row++) {
      at++;
      for (let column = 0; column < width; column++) {
        const sums = [0, 0, 0, 0];
        for (let step = 0; step < steps * steps; step++) {
          const x = box[0] + ((column + ((step % steps) + 0.5) / steps) * dx) / width - e;
          const y = box[1] + ((row + (Math.floor(step / steps) + 0.5) / steps) * dy) / height - f;
          sample(
            within((d * x - c * y) / whole, pixels.width),
            within(1 - (a * y - b * x) / whole, pixels.height),
            sums,
          );
        }
        for (const sum of sums) rows[at++] = sum / (steps * steps);
      }
    }
    const bytes = png(width, height, rows);
    return { file: `${sha256(bytes).slice(0, 16)}.png`, bytes };
  };
  const key = [name, color, width, height, a, b, c, d].join();
  const picture = (name === undefined ? undefined : known.get(key)) ?? draw();
  if (name !== undefined) known.set(key, picture);
  const ink: PictureInk = { kind: "picture", x: near(box[0]), y: near(box[1]), dx: near(dx), dy: near(dy), picture };
  if (seen.some((edge, at) => Math.abs(edge - (box[at] ?? 0)) > 0.5)) ink.clip = clip.map(near) as Box;
  return { ink, box: seen };
}

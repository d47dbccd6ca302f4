import { filingNamed } from "../../book/book.ts";
import { inherited } from "../../book/order.ts";
import type { Exact } from "../../core/exact.ts";
import { formatFigure, quantity } from "../../core/figure.ts";
import { attachTables, removeTable, TABLE_KINDS, tableNamed, tablesUsedBy } from "../../edit/attachments.ts";
import { workbookOfTables } from "../../edit/table-files.ts";
import { blankDeterminants } from "../../edit/table-grids.ts";
import { guardFingerprint, proposeOrApply } from "../conflict.ts";
import { bytesOf, filled, listOf, oneOf, optional, upload } from "../request.ts";
import { action, download, view } from "../route.ts";

const ofKind = { advice: filled, kind: oneOf(TABLE_KINDS) };

export const TABLE_ROUTES = {
  tables: view({ advice: filled }, async (bookFolder, { advice }) => {
    const book = await bookFolder.book();
    const filing = filingNamed(book, advice);
    const count = (value: Exact): string => formatFigure(quantity(value));
    const determinants = (inherited(filing, "determinants") ?? []).map((row) => ({
      schedule: row.schedule,
      customers: count(row.customers),
      blocks: row.blocks.map(count),
      typicalUse: count(row.typicalUse),
      annualUse: count(row.annualUse),
    }));
    const files = TABLE_KINDS.flatMap((kind) =>
      tablesUsedBy(book, filing, kind).map(({ name, from }) => ({ kind, name, from })),
    );
    return { determinants, files };
  }),

  "tables/upload": action({ ...ofKind, files: listOf(upload), stamp: optional(filled) }, async (bookFolder, input) => {
    const files = input.files.map((file) => ({ name: file.name, bytes: bytesOf(file) }));
    const { replaced, stamp } = await proposeOrApply(bookFolder, input.stamp, (book) =>
      attachTables(book, input.advice, input.kind, files),
    );
    return { replaced, stamp };
  }),

  "tables/remove": action(
    { ...ofKind, name: filled, stamp: filled },
    async (bookFolder, { advice, kind, name, stamp }) => {
      await bookFolder.change((book) => {
        guardFingerprint(bookFolder, stamp);
        return removeTable(book, advice, kind, name);
      });
    },
  ),

  "tables/download": download({ ...ofKind, name: filled }, async (bookFolder, { advice, kind, name }) => {
    const book = await bookFolder.book();
    const { path } = tableNamed(book, filingNamed(book, advice), kind, name);
    return { name, bytes: book.files.bytes(path) ?? new Uint8Array() };
  }),

  "tables/blank-determinants": download({ advice: filled }, async (bookFolder, { advice }) => {
    const book = await bookFolder.book();
    const blank = blankDeterminants(book, filingNamed(book, advice));
    return { name: "determinants.xlsx", bytes: workbookOfTables(new Map([["Determinants", blank]])) };
  }),
};

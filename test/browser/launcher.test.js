import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { smallBook } from "../support/books.js";
import { computer } from "../web/launched.js";
import { newBrowser } from "./user.js";

test("from the first screen: an example, a folder, a new book, a recent one, and quitting", async () => {
  const [{ open, pages }, book] = [await newBrowser(), smallBook()];
  const { start, documents, state } = computer({ pages });
  const { address, url } = await start();
  const user = await open(address);
  await user.audit("The books that you open will be listed here");
  expect(user.page.url()).toBe(`${url}start/`);

  await user.press("Try Avista Utilities · WN U-29");
  await user.audit("14-03-G");

  await user.follow("Books");
  await user.sees("Recent books");
  await user.press("Choose a folder");
  await user.fill({ Folder: dirname(book.folder) });
  await user.page.keyboard.press("Enter");
  await user.press("book Book");
  await user.audit("This folder is a tariff book");
  await user.answer("Open");
  await user.sees("25-02-G");

  await user.follow("Books");
  await user.sees("Recent books");
  await user.press("Start a book");
  await user.page.getByLabel("Commission").selectOption("oregon");
  await user.answer("Start the book", {
    "Name of the book's folder": "Ridge",
    "The utility's legal name": "Ridge Gas",
  });
  await user.sees("Ridge Gas", ".top");
  expect(existsSync(join(documents, "Ridge", "book.yaml"))).toBe(true);

  await user.follow("Books");
  await user.audit("Take off the list");
  await user.press("Sample Gas Company · WN U-1");
  await user.sees("25-02-G");

  const stranger = await (await newBrowser()).open(user.page.url());
  await stranger.audit("Tariffwright was not opened for this browser");

  await user.press("Quit");
  await user.answer("Quit");
  await user.sees("Tariffwright has quit");
  await expect.poll(() => existsSync(join(state, "running.json"))).toBe(false);
});

test("a tab that was left open works again after a new start", async () => {
  const [{ open, pages }, book] = [await newBrowser(), smallBook()];
  const { start } = computer({ pages });
  const first = await start({ folder: book.folder });
  const user = await open(first.address);
  await user.sees("25-02-G");
  await first.close();
  await user.sees("The workbench has stopped");
  await (await open((await start({ ports: [Number(new URL(first.url).port)] })).address)).sees("Recent books");
  book.replace("book.yaml", "Sample Gas", "Renamed Gas");
  await user.page.bringToFront();
  await user.sees("Renamed Gas", ".top");
});

import { Option } from "commander";
import { bookPlace, filingNamed, filingOn } from "../../book/book.ts";
import { scheduleIn } from "../../book/resolve.ts";
import { tariffAt } from "../../book/tariff.ts";
import { billOf } from "../../calc/bill.ts";
import { faultsInTariff } from "../../check/index.ts";
import type { CalendarDate } from "../../core/date.ts";
import type { Exact } from "../../core/exact.ts";
import { decimalOf, dollars, formatFigure, quantity } from "../../core/figure.ts";
import { refuseOnErrors } from "../../core/finding.ts";
import { amountArgument, dateArgument, example } from "../arguments.ts";
import { columns } from "../columns.ts";
import type { CommandDefinition } from "../context.ts";

export const billCommand: CommandDefinition = (program, context) => {
  program
    .command("bill")
    .description("work out a bill, line by line")
    .argument("<schedule>", "the customer's schedule")
    .requiredOption("--usage <number>", "the month's use", amountArgument)
    .addOption(new Option("--advice <advice>", "at the rates of this filing (default: the newest)").conflicts("on"))
    .option("--on <date>", "at the rates in force on this day", dateArgument)
    .addHelpText("after", example("bill 101 --usage 64"))
    .action(async (number: string, options: { usage: Exact; advice?: string; on?: CalendarDate }) => {
      const book = await context.book();
      const filing = options.on ? filingOn(book, options.on) : filingNamed(book, options.advice);
      const tariff = tariffAt(book, filing);
      refuseOnErrors(faultsInTariff(tariff));
      const schedule = scheduleIn(tariff.schedules, number, bookPlace(book));
      const { lines, total } = billOf(tariff, schedule, { usage: options.usage });
      const shown = lines.map((line) => ({
        ...line,
        quantity: quantity(line.quantity),
        amount: dollars(line.amount, Math.max(line.amount.decimalPlaces(), 2)),
      }));
      const data = shown.map(({ label, quantity, rate, amount }) => ({
        label,
        quantity: decimalOf(quantity),
        rate: decimalOf(rate),
        amount: decimalOf(amount),
      }));
      context.answer({ advice: filing.advice, schedule: schedule.number, lines: data, total: decimalOf(total) }, () => [
        `${schedule.name}, ${schedule.title}, at the rates of Advice No. ${filing.advice} (${filing.status})`,
        ...columns("lrrr", [
          ["", "Quantity", "Rate", "Amount"],
          ...shown.map(({ label, quantity, rate, amount }) => [label, ...[quantity, rate, amount].map(formatFigure)]),
          ["Total", "", "", formatFigure(total)],
        ]),
      ]);
    });
};

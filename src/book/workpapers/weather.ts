import { about, located, mapOf, record, required, type ShapeOf, text } from "../../files/yaml/shape.ts";
import { term } from "./term.ts";

const sensitivityFields = {
  per_degree_day: about("One customer's use for each degree day, as the last rate case set it.", term),
  base_use: about("In place of that: one customer's use in a month with no heating.", term),
};
const sensitivityShape = record("a class's weather", sensitivityFields);
export type Sensitivity = Pick<ShapeOf<typeof sensitivityShape>, "per_degree_day" | "base_use" | "place">;

const table = about("Actual and normal degree days, and customers, by month.", required(located(text)));

export const salesWeatherShape = record("weather", {
  table,
  classes: about("The classes whose use follows the weather.", required(mapOf(sensitivityShape))),
});

export const decouplingWeatherShape = record("weather", { table, ...sensitivityFields });

export const DEGREE_DAYS = { actual: "actual degree days", normal: "normal degree days" };

export function customersOf(className?: string): string {
  return className === undefined ? "customers" : `${className} customers`;
}

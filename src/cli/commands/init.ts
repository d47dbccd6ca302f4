import type { CommandDefinition } from "../context.ts";

export const initCommand: CommandDefinition = () => {};

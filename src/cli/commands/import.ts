import type { CommandDefinition } from "../context.ts";

export const importCommand: CommandDefinition = () => {};

import type { CommandDefinition } from "../context.ts";

export const decouplingCommand: CommandDefinition = () => {};

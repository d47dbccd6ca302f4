import type { CommandDefinition } from "../context.ts";

export const serveCommand: CommandDefinition = () => {};

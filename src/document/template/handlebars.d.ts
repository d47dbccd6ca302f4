/** Handlebars' parser without its compiler and runtime, which we do not use. */
declare module "handlebars/dist/cjs/handlebars/compiler/base.js" {
  import "handlebars";

  const base: {
    parse(input: string): hbs.AST.Program;
    parser: { lexer: { setInput(input: string): void; lex(): number }; terminals_: Record<number, string> };
  };
  export = base;
}

/** Bounds far above real use. Past one comes a refusal that names it, never a hang. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  yamlBytes: 2 * 1024 * 1024,
  /** Characters of one YAML file, with each alias counted as what it stands for. */
  yamlExpanded: 8 * 1024 * 1024,
  yamlDepth: 32,
  /** Entries of one YAML file, with each alias counted as what it stands for. */
  yamlNodes: 100_000,
  figureDigits: 30,
  formulaLength: 2_000,
  formulaDepth: 64,
  /** Figures that depend on one another in a row. */
  formulaChain: 200,
  /** The nesting of all the formulas of such a row, added up. */
  formulaChainDepth: 1_000,
  templateDepth: 32,
  templateSteps: 1_000_000,
  templateCharacters: 5_000_000,
  /** Spaces and line ends in a row, which Handlebars' parser takes quadratic time over. */
  templateSpace: 1_000,
  /** Of a table in a sheet or letter. */
  textColumns: 50,
  textCells: 200_000,
  /** Of a picture in a sheet or letter. Every lock that prints it holds a copy. */
  pictureBytes: 5 * 1024 * 1024,
  picturePixels: 25_000_000,
  tableRows: 250_000,
  tableColumns: 500,
  /** Of all the worksheets of one file together. */
  tableCells: 2_500_000,
  /** Of one filing to its workbooks. */
  links: 1_000,
  /** Of a range in a formula. */
  summedCells: 500,
  /** Of a linked table and what stands around it, of which the filing keeps a copy. */
  linkedCells: 250_000,
  unpackedBytes: 200 * 1024 * 1024,
  zipParts: 10_000,
  revision: 9_999,
} as const;

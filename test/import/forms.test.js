import { describe, expect, it } from "vitest";
import { BODY, filedPdf, linesOn, revisedOnce } from "./filed-pages.js";

// Each line is left|center|right, and [a>b] is a on the filed page and b on its revision.
// The revision is Advice 31-04 in Docket G-900, issued January 15, 2031 and effective March 1, 2031.
const FORMS = {
  "serial numbers": [
    [
      "Ridge Gas Company|[Revised>Revised]|Cal. P.U.C. Sheet No. [4120-G>4121-G]",
      "Ridge, California|Cancelling Revised|Cal. P.U.C. Sheet No. [4007-G>4120-G]",
      "|GAS SCHEDULE G-1|Sheet 1",
    ],
    [
      "Advice [881-G>31-04]|Issued by|Submitted [May 24, 2024>January 15, 2031]",
      "Decision [97-10-065 & 98-07-025>_]|Vice President|Effective [June 1, 2024>March 1, 2031]",
      "||Resolution",
    ],
  ],
  "a summary that says when it was updated": [
    ["Ridge Gas Company||", "Prices effective [June 1, 2024>March 1, 2031]||"],
    ["Updated [5/20/2024>1/15/2031]||"],
  ],
  "a board's resolution": [
    ["Ridge Utility District||[First>Second] Revised Sheet No. 2"],
    ["Effective [June 1, 2024>March 1, 2031]||", "Resolution No. [1482>_]||Adopted [May 16, 2024>_]"],
  ],
  "a cancel word on its own line": [
    [
      "RIDGE GAS COMPANY||[Fifth>Sixth] Revised Sheet No. 72",
      "||Superseding",
      "B.P.U. No. 16 GAS||[Fourth>Fifth] Revised Sheet No. 72",
    ],
    [
      "Date of Issue: [May 27, 2024>January 15, 2031]||Effective: [June 1, 2024>March 1, 2031]",
      "|Filed pursuant to Order of the Board dated [May 19, 2024>_]|",
      "|in Docket No. [GR24120763>G-900]|",
    ],
  ],
  "a footer in two columns of prose": [
    [
      "P.S.C. No. 3 - Gas||[Second>Third] Revised Sheet No. D-10.00",
      "Ridge Gas Company||Cancels [First>Second] Revised Sheet No. D-10.00",
    ],
    [
      "Issued [September 25, 2024>January 15, 2031] by||Effective for service rendered on",
      "President and Chief Executive Officer,||and after [October 1, 2024>March 1, 2031]",
      "Ridge, Michigan||Issued under authority of the",
      "||Public Service Commission",
      "||dated [September 10, 2024>_]",
      "||in Case No. [U-20650>G-900]",
    ],
  ],
  "a cancel line with the canceled sheet's date": [
    [
      "Ridge Gas Company||Ill.C.C. No. 16 - Gas",
      "||[8th>9th] Revised Sheet No. 11",
      "||(Canceling [7th>8th] Revised Sheet No. 11, Effective [October 8, 2019>December 1, 2024])",
    ],
    [
      "Filed with the Commission on [November 24, 2024>January 15, 2031]||Effective [December 1, 2024>March 1, 2031]",
      "Issued pursuant to the Order entered [November 18, 2024>_] in Docket No. [24-0098>G-900]||",
      "An asterisk (*) stands before each item that has changed.||",
    ],
  ],
  "a date that is filed under its label": [
    ["RIDGE GAS COMPANY||[NINTH>TENTH] REVISED SHEET NO. 5", "||(CANCELING [EIGHTH>NINTH] REVISED SHEET NO. 5)"],
    ["Date Issued:||Date Effective:", "[MARCH 6, 2024>JANUARY 15, 2031]||[APRIL 1, 2024>MARCH 1, 2031]"],
  ],
  "sections, and no cancel line": [
    ["Ridge Gas Company||Section No. 5", "||[12th>13th] Revised Sheet No. 1"],
    [
      "Date Filed: [11-01-24>01-15-31]|By: President|Effective Date: [01-01-25>03-01-31]",
      "Docket No. [G002/GR-24-678>G-900]||Order Date: [12-30-24>_]",
    ],
  ],
  "labels on two lines": [
    [
      "RIDGE GAS COMPANY||[Sixth>Seventh] Revised Sheet No. 14",
      "PUC No. 6 Gas||Cancels",
      "||[Fifth>Sixth] Revised Sheet No. 14",
    ],
    [
      "ADVICE LETTER||ISSUE",
      "NUMBER [981>31-04]||DATE [March 1, 2024>January 15, 2031]",
      "DECISION||EFFECTIVE",
      "NUMBER [R24-0673>_]|VICE PRESIDENT|DATE [April 1, 2024>March 1, 2031]",
    ],
  ],
  "the tariff's number within the cancel line": [
    [
      "P.S.C. No. 7|[First>Second] Revised|SHEET No. 2",
      "CANCELLING P.S.C. No. 7|[Original>First Revised]|SHEET No. 2",
      "Ridge Gas Company||",
    ],
    ["DATE OF ISSUE: [March 20, 2024>January 15, 2031]||DATE EFFECTIVE: [April 19, 2024>March 1, 2031]"],
  ],
  "revisions of an original sheet, and a signature": [
    [
      "|Ridge Gas Company|",
      "||P.S.C. Gas No. 13, [Third>Fourth] Revision of Original Sheet No. 5",
      "||Canceling P.S.C. Gas No. 13, [Second>Third] Revision of Original Sheet No. 5",
    ],
    [
      "DATE OF ISSUE: [October 29, 2024>January 15, 2031]||",
      "DATE EFFECTIVE: With Service Rendered||",
      "On and After [November 1, 2024>March 1, 2031]||",
      "ISSUED BY: [/s/ The Officer>], Vice President||",
      "Issued by Authority of an Order of the||",
      "Commission in Case No.||",
      "[2024-00368>G-900] dated [October 22, 2024>_]||",
    ],
  ],
  "an ordinal past three hundred": [
    [
      "Ridge Gas Company||Three Hundred [Nineteenth>Twentieth] Revised Sheet No. 30",
      "||Cancelling and Superseding",
      "||Three Hundred [Eighteenth>Nineteenth] Revised Sheet No. 30",
      "||Page 1 of 1",
    ],
    ["Issued: [May 24, 2024>January 15, 2031]||", "Effective: [June 1, 2024>March 1, 2031]||"],
  ],
  "a decimal that counts revisions": [
    ["||Gas No. 18", "Ridge Gas Company||Sheet No. 30.[19>20]", "||Cancels and Supersedes", "||Sheet No. 30.[18>19]"],
    ["Issued: [May 24, 2024>January 15, 2031]||Effective: [June 1, 2024>March 1, 2031]"],
  ],
  "the commission's initials, and labels after the numbers": [
    ["RIDGE GAS CORPORATION||[9th>10th] Revised A.C.C. Sheet No. 9", "|Canceling|[8th>9th] Revised A.C.C. Sheet No. 9"],
    [
      "Issued On [December 1, 2024>January 15, 2031]|Issued by|Effective [December 2, 2024>March 1, 2031]",
      "Docket No. [G-01551A-24-0055>G-900]|Vice President|Decision No. [77850>_]",
    ],
  ],
  "a tariff that cancels another": [
    [
      "RIDGE GAS LIGHT COMPANY||",
      "P.S.C. No. 6 - Cancels and Replaces P.S.C. No. 5||",
      "[Tenth>Eleventh] Revised Page No. 3||",
      "Cancels and Replaces [Ninth>Tenth] Revised Page No. 3||",
    ],
    [
      "ISSUED: [March 26, 2024>January 15, 2031]||",
      "Effective for service rendered on and after [April 1, 2024>March 1, 2031]||",
    ],
  ],
  "labelled cells and no numbers": [
    [
      "RIDGE GAS CORPORATION||",
      "RATE SCHEDULE:|C - COMMERCIAL SALES|",
      "APPLICABLE TO:|ALL CUSTOMERS IN THE DIVISION|",
      "EFFECTIVE DATE:|Bills Rendered on or after [12/01/2024>03/01/2031]|PAGE: 12",
    ],
    [],
  ],
  "a leaf and its revision": [
    [
      "PSC No: 12 Gas||Leaf No. 128",
      "Ridge Gas Corporation||Revision: [8>9]",
      "Initial Effective Date: [September 1, 2024>March 1, 2031]||Superseding Revision: [7>8]",
      "STAMPS: Issued in compliance with order in Case [24-G-0309>G-900] dated [August 12, 2024>_]||",
    ],
    ["|Issued by: Vice President, Ridge, New York|"],
  ],
  "an order in the left of the footer": [
    [
      "Ridge Gas Company||Fifty-[Third>Fourth] Revised Page No. 300",
      "||Superseding Fifty-[Second>Third] Revised Page No. 300",
    ],
    [
      "Current rates effective pursuant to||Effective: [December 1, 2024>March 1, 2031]",
      "the Order in Cause No. [37399-GCA152>G-900]||",
    ],
  ],
  "a footer that is a table": [
    ["Ridge Gas Company||Page 2-3"],
    ["Issued by Vice President|Advice No.|Effective Date", "|[24-07>31-04]|[November 1, 2024>March 1, 2031]"],
  ],
  "a filing that names the one that it supersedes by date": [
    ["Ridge Gas Company||", "|SCHEDULE 1|"],
    [
      "Filed [12-15-24>01-15-31]||Superseding Filing Effective For Usage On and After [01-01-24>01-01-25].",
      "||This Filing Effective For Usage On and After [01-01-25>03-01-31].",
    ],
  ],
  "a number after the schedule's name": [
    ["VOLUME 7||SHEET NO. 85.00 Rev. [10>11]", "||SCHEDULE X-150", "RIDGE GAS LLC||AMENDMENT NO. [914>31-04]"],
    ["ISSUED [06-12-2024>01-15-2031]. EFFECTIVE FOR SERVICE ON AND AFTER [07-01-2024>03-01-2031].||"],
  ],
  "the bills of a month": [
    ["Ridge Gas Company||33"],
    [
      "Gas Tariff (Suppl [312>313])||Filed [01/31/2024>01/15/2031] -- Effective with [February 2024>March 2031] Billings",
    ],
  ],
  "labels that were left empty": [
    ["Ridge Gas Company||[First>Second] Revised Sheet No. 52", "||Cancels [Original>First Revised] Sheet No. 52"],
    ["Issued:[> January 15, 2031]||Effective:[> March 1, 2031]"],
  ],
  "an Original sheet": [
    ["Ridge Gas Company||[Original>First Revised] Sheet No. 8", "||[>Canceling Original Sheet No. 8]"],
    ["Issued: [May 24, 2024>January 15, 2031]||Effective: [June 1, 2024>March 1, 2031]"],
  ],
  "a revision that follows the sheet's number": [
    ["Ridge Gas Company||Sheet 101, [Fourth>Fifth] Revision", "||Replacing Sheet 101, [Third>Fourth] Revision"],
    ["Advice No. [2024-30>31-04]||Effective: [1 June 2024>1 March 2031]"],
  ],
  "a cancel line that gives only the revision": [
    ["Ridge Gas Company||[Second>Third] Revised Sheet No. 41", "||Canceling [First>Second] Revised"],
    ["Issued: [Sept. 24, 2024>Jan. 15, 2031]||Effective: [Oct. 1, 2024>Mar. 1, 2031]"],
  ],
  "a section, a leaf and a revision": [
    [
      "PSC NO: 9 GAS|SECTION: 1|LEAF: 14",
      "RIDGE GAS CORPORATION||REVISION: [3>4]",
      "INITIAL EFFECTIVE DATE: [05/01/2024>03/01/2031]||SUPERSEDING REVISION: [2>3]",
    ],
    ["|Issued by the President, Ridge, NY|"],
  ],
  "a supplement beside the tariff's number": [
    [
      "||Supplement No. [27>28] to Ridge Gas - P.U.C. No. 7",
      "||[Eleventh>Twelfth] Revised Page No. 52",
      "RIDGE UTILITIES, INC.||Supersedes [Tenth>Eleventh] Revised Page No. 52",
    ],
    [
      "Issued: [November 30, 2024>January 15, 2031]||Effective for Service Rendered on and after",
      "||[December 1, 2024>March 1, 2031]",
    ],
  ],
  "a hundredth leaf": [
    ["Ridge Gas Company||P.S.C. No. 5 - Gas", "||[Ninety-Ninth>One Hundredth] Revised Leaf No. 37"],
    [
      "Order No. [9876>_]||Filed: [August 27, 2024>January 15, 2031]",
      "Docket No. [24-0555>G-900]||Effective with Usage On and After [November 1, 2024>March 1, 2031]",
    ],
  ],
  "a sheet that is named with letters": [
    [
      "The Ridge Gas Company||[Fourth>Fifth] Revised Sheet No. F-GSS-R 1",
      "||Superseding [Third>Fourth] Revised Sheet No. F-GSS-R 1",
    ],
    [
      "Issued: [December 7, 2024>January 15, 2031]||Effective: With bills rendered on or after [December 14, 2024>March 1, 2031]",
      "|Filed under authority of the Commission in Case No. [24-1100-GA-RDR>G-900]|",
    ],
  ],
  "commas after the labels": [
    ["Ridge Gas Company||[22nd>23rd] Revised Sheet No. 12.001", "||(Canceling [21st>22nd] Revised Sheet No. 12.001)"],
    ["Date of Filing, [January 21, 2024>January 15, 2031]||Date Effective, [January 28, 2024>March 1, 2031]"],
  ],
  "a cancel line with the day that the canceled sheet was filed": [
    [
      "Ridge Gas Company||Index No. 20.1",
      "||Replacing Schedule RS, which was filed [November 29, 2016>February 11, 2024]",
    ],
    ["Issued: [February 11, 2024>January 15, 2031]||", "Effective: [March 6, 2024>March 1, 2031]||"],
  ],
  "every date in the header": [
    [
      "RIDGE GAS, LLC||Effective: [4/1/24>3/1/31]",
      "GAS SERVICE||Filed: [3/2/24>1/15/31]",
      "||Supersedes: GS-5 Effective [8/1/19>4/1/24]",
    ],
    [],
  ],
  "a letter that counts revisions": [
    ["RIDGE GAS COMPANY||M.D.P.U. No. 420[C>D]", "||Cancels M.D.P.U. No. 420[B>C]", "||Page 1 of 1"],
    [
      "Issued by: President||Filed: [October 30, 2024>January 15, 2031]",
      "||Effective: [November 1, 2024>March 1, 2031]",
    ],
  ],
  "an order with a comma, and a docket with a space": [
    [
      "PUC NO. 11 - GAS||[First>Second] Revised Page 92",
      "RIDGE UTILITIES||Superseding [Original>First Revised] Page 92",
    ],
    [
      "DATED: [October 29, 2024>January 15, 2031]||ISSUED BY: [/s/The Officer>]",
      "EFFECTIVE: [November 1, 2024>March 1, 2031]||TITLE: President",
      "|Authorized by PUC Order No. [26,541>_] dated [October 28, 2024>_] in Docket No. [DG 24-130>G-900]|",
    ],
  ],
  "an amendment and an authorization": [
    [
      "RIDGE SERVICE CORPORATION||[12th>13th] Rev. Sheet No. G5.00",
      "Volume No. 8||Replaces [11th>12th] Rev. Sheet No. G5.00",
      "||Amendment [803>31-04]",
    ],
    [
      "Issued [12-20-24>01-15-31]||Effective for Service Rendered",
      "Authorization By Order [6690-UR-126>_] Dated [12-19-24>_]||On and After [01-01-25>03-01-31]",
    ],
  ],
  "labels with colons, and a docket by another name": [
    ["Ridge Gas and Electric Company||Revision: [1>2]", "Gas - Volume 3||Amendment: [346>31-04]", "||Sheet G-12"],
    ["Effective: [January 1, 2024>March 1, 2031]||Authorization: [3270-UR-124>G-900]"],
  ],
  "a designation in the footer": [
    ["|Ridge Gas Company|"],
    [
      "Issued: [May 24, 2024>January 15, 2031]||[Second>Third] Revised Sheet No. 4.1",
      "Effective: [June 1, 2024>March 1, 2031]||Cancels [First>Second] Revised Sheet No. 4.1",
    ],
  ],
  "a form with lines to fill in": [
    [
      "Ridge Gas Company||__[Sixth>Seventh] Revised__ Sheet No. __14__",
      "||Cancels __[Fifth>Sixth] Revised__ Sheet No. __14__",
    ],
    [
      "Advice No. __[981>31-04]__||Issued __[March 1, 2024>January 15, 2031]__",
      "||Effective __[April 1, 2024>March 1, 2031]__",
    ],
  ],
  "the canceled tariff's number between the word and the sheet": [
    [
      "Ridge Gas Company||P.S.C. KY. NO. 2",
      "||[FORTY-SECOND>FORTY-THIRD] REVISED SHEET NO. 4",
      "||CANCELLING P.S.C. KY. NO. 2",
      "||[FORTY-FIRST>FORTY-SECOND] REVISED SHEET NO. 4",
    ],
    ["DATE OF ISSUE [May 24, 2024>January 15, 2031]||", "DATE EFFECTIVE [June 1, 2024>March 1, 2031]||"],
  ],
  "an original sheet on a form with an empty cancel line": [
    [
      "P.S.C. MO. No. 7||[Original>First Revised] SHEET No. 3",
      "CANCELLING P.S.C. MO. No. 7||[SHEET No.>Original SHEET No. 3]",
      "Ridge Gas Company||",
    ],
    ["DATE OF ISSUE: [March 20, 2024>January 15, 2031]||DATE EFFECTIVE: [April 19, 2024>March 1, 2031]"],
  ],
  "labels that go on below their values, and a cancel word after the edition": [
    [
      "RIDGE GAS COMPANY||COLO. PUC No. 6 Gas",
      "P.O. Box 840|[Fifth>Sixth] Revised|Sheet No. 14",
      "|[Fourth>Fifth] Revised|Cancels",
      "||Sheet No.",
    ],
    [
      "ADVICE LETTER [981>31-04]|ISSUE|[March 1, 2024>January 15, 2031]",
      "NUMBER|DATE|",
      "DECISION/ [C24-0778>_]|EFFECTIVE|[April 1, 2024>March 1, 2031]",
      "NUMBER|DATE|",
    ],
  ],
  "dates that the end of a line breaks or leaves to the next": [
    [
      "Ridge Gas Company||[9th>10th] Revised Sheet No. 10",
      "||(Canceling [8th>9th] Revised Sheet No. 10, Effective",
      "||[December 1, 2021>October 1, 2024])",
    ],
    [
      "Date of Issue: [September 27, 2024>January 15, 2031]||Effective: [October 1, 2024>March 1, 2031]",
      "Filed pursuant to Order of the Board in Docket No. [GR24050371>G-900], dated [September 25,>]||",
      "[2024>_]||",
    ],
  ],
  "an ordinal on the line above": [
    ["Ridge Gas Company||[Third>]", "[Revised>Fourth Revised] Sheet No. 1.3||Effective: [May 5, 2024>March 1, 2031]"],
    ["Issued: [April 1, 2024>January 15, 2031]||"],
  ],
  "a billing month below its label": [
    ["Ridge Gas Company||[Ninth>Tenth] Revised Sheet No. D-2.00"],
    [
      "Issued [March 14, 2025>January 15, 2031] by||Effective for bills rendered for",
      "The President||the [April 2025>March 2031] billing month",
    ],
  ],
  "a numbered statement": [
    [
      "PSC NO: 9 GAS||STATEMENT TYPE: GSC",
      "COMPANY: RIDGE GAS CO||STATEMENT NO: [214>215]",
      "INITIAL EFFECTIVE DATE: [03/01/25>03/01/31]||",
    ],
    ["|Issued by: President|"],
  ],
  "a revision's number in a column of the footer": [
    ["|RIDGE GAS COMPANY|Page 2-2"],
    ["Advice No.|Section Revision No.|Effective Date", "[24-07>31-04]|[14>15]|[July 1, 2024>March 1, 2031]"],
  ],
  "several canceled serial numbers on one line": [
    [
      "Ridge Gas Company||Revised Cal. P.U.C. Sheet No. [4120-G>4121-G]",
      "||Cancelling Revised Cal. P.U.C. Sheet No. [4007-G, 4008-G>4120-G]",
    ],
    ["Submitted [May 24, 2024>January 15, 2031]||Effective [June 1, 2024>March 1, 2031]"],
  ],
  "a sheet whose pages are revised one by one": [
    [
      "Ridge Gas Company||Sheet No. 30",
      "Ridge Energy North||[Fortieth>Forty-First] Revised Page 1 of 2",
      "Tariff for Gas Service||Cancels [Thirty-Ninth>Fortieth] Revised Page 1 of 2",
      "I.U.R.C. No. G-20||",
    ],
    ["Cause No. [37394 GCA 165>G-900]||Effective: [March 1, 2024>March 1, 2031]", "30-Day Filing No. [50712>31-04]||"],
  ],
  "a date for meter readings, without the word Effective": [
    ["Ridge Gas Company||[Ninth>Tenth] Revised Page No. 3"],
    [
      "ISSUED: [September 12, 2023>January 15, 2031]||",
      "For meter readings on and after [November 26, 2023>March 1, 2031]||",
      "Filed in compliance with the Order of [August 29, 2023>_] in Case No. [PUR-2022-00054>G-900]||",
    ],
  ],
  "the designation again in the footer, and a docket with a Sub": [
    ["Ridge Gas Company||NC [Eighth>Ninth] Revised Leaf No. 60"],
    [
      "North Carolina [Eighth>Ninth] Revised Leaf No. 60||",
      "Effective for service rendered from [January 1, 2025>March 1, 2031] through October 31, 2035||",
      "NCUC Docket No. [G-9, Sub 837>G-900], Order dated [December 20, 2024>_]||",
      "|Page 1 of 1|",
    ],
  ],
  "a city's ordinance, and the month of the last revision": [
    ["|CITY OF RIDGE UTILITIES|", "|Effective for bills mailed on or after [July 1, 2024>March 1, 2031]|"],
    ["Ordinance No. [2024-31>_], passed [June 11, 2024>_]||Page 1 of 1", "||Rev. [06/2024>01/2031]"],
  ],
  "a list of approvals, whose top row is the revision's": [
    ["Ridge Gas Company||[17th>18th] Revised Sheet No. 9"],
    [
      "(Effective)|(Order No.)|(Cause/Docket No.)",
      "[December 1, 2024>March 1, 2031]|[745112>_]|[PUD 2024-000010>G-900]",
      "November 30, 2023|738226|PUD 2023-000012",
    ],
  ],
  "a filing's number with no label": [
    ["Ridge Gas Company||[Twelfth>Thirteenth] Revision Sheet No. 590"],
    [
      "[RGC/W24-09-01>31-04]||",
      "Issued [September 13, 2024>January 15, 2031]||Effective [November 1, 2024>March 1, 2031]",
    ],
  ],
  "a substitute sheet": [
    [
      "WN U-2||[Substitute Twelfth>Thirteenth] Revision of Sheet No. 123",
      "Ridge Gas Company||Canceling [Eleventh>Substitute Twelfth] Revision of Sheet No. 123",
    ],
    [
      "Issued: [May 24, 2024>January 15, 2031]||Effective: [June 1, 2024>March 1, 2031]",
      "Advice No.: [2024-30>31-04]||",
    ],
  ],
};

const side = (lines, which) => lines.map((line) => line.replace(/\[([^>\]]*)>([^\]]*)\]/g, which));
const plain = (lines) => lines.map((line) => line.replace(/[| ]+/g, " ").replace(/_+/g, "_").trim()).filter(Boolean);
const tight = (lines) => plain(lines).map((line) => line.replace(/[ _]/g, ""));

describe("a header and footer", () => {
  it.each(Object.entries(FORMS))("are revised in their own words: %s", async (_, [header, footer]) => {
    const { page } = await revisedOnce(await filedPdf([{ header: side(header, "$1"), footer: side(footer, "$1") }]));
    const body = BODY.map((line) => line.replace("$0.41250", "$0.45000").replace(/(45000.*)/, "$1 (I)"));
    expect(tight(linesOn(page))).toEqual(tight([...side(header, "$2"), ...body, ...side(footer, "$2")]));
  });
});

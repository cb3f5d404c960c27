import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { readDataFile, readDataRows } from "../../src/data/index.ts";

async function column(content, name = "y", options = {}) {
  const file = await readDataFile("d.csv", content, { columns: ["x", name] });
  return [...file.numbers(file.column(name), options)];
}

describe("a CSV file", () => {
  it.for([
    "x,y\n1,0.5\n2,1234.5\n",
    "\ufeffx;y\r\n1;0,5\r\n2;1.234,5\r\n;\r\n",
    "Station 4, daily\n\n X \t Y \n1\t .5\n\n2\t1 234.5",
    'sep=|\nx|y\r1|5e-1\r2|"1,234.5"\r',
    'x, "y"\n1, "0,5"\n2, "1234,5"\n',
  ])("gives the same numbers from %j", async (text) => {
    expect(await column(text)).toEqual([0.5, 1234.5]);
    expect(await column(Buffer.from(text, "utf16le"))).toEqual([0.5, 1234.5]);
  });

  it("has gaps, and lets a column settle what is ambiguous", async () => {
    expect(await column("x;y\n1;NA\n2;\n3;1,234\n4;2,5")).toEqual([NaN, NaN, 1.234, 2.5]);
    expect(await column("x,y\n1,03/04/2020\n2,13/04/2020 12:00", "y", { from: "2020-04-01" })).toEqual([2, 12.5]);
  });

  it.for([
    ["x;y\n1;1,234", /d.csv, row 2, column "y": the number "1,234" is ambiguous/],
    ["x;y\n1;1.234", /ambiguous/],
    ["x;y\n1;1.5\n\n2;2,5", /row 4, column "y": "2,5" is not written like "1.5" in row 2/],
    ["x,y\n1,warm", /row 2, column "y": "warm" is no number/],
    ["x,y\n1,2,5", /row 2, column 3: the row has more cells/],
    ["x,y\n1,2020-01-01", /dates need "from"/],
    ['x,y\n1,"2\n3,4', /row 2 has a quote/],
    ["x,z\n1,2", /no column "y"/],
    ["", /empty/],
  ])("refuses %j", ([text, message]) => expect(column(text)).rejects.toThrow(message));

  it("refuses dates that the column does not settle, and too many rows", async () => {
    await expect(column("x,y\n1,03/04/2020", "y", { from: "2020-01-01" })).rejects.toThrow(/ambiguous/);
    await expect(column("1\n".repeat(5_000_002))).rejects.toThrow(/limit of 5,000,000/);
  });

  it("keeps to a separator that is given", async () => {
    expect(await readDataRows("d", "\na;b\tc,d\t\n", { separator: "\t" })).toEqual([
      { number: 2, cells: ["a;b", "c,d"] },
    ]);
  });
});

describe("a workbook", () => {
  const parts = {
    "xl/workbook.xml": '<workbook><sheets><sheet r:id="a"/><sheet r:id="b"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<R><Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="/xl/b.xml"/></R>',
    "xl/sharedStrings.xml": "<sst><si><r><t>da</t></r><r><t>te</t></r></si></sst>",
    "xl/styles.xml": '<s><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></s>',
    "xl/a.xml": '<w><row r="1"><c r="A1" t="inlineStr"><is><t>Notes</t></is></c></row></w>',
    "xl/b.xml": `<w><row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="inlineStr"><is><t>x</t></is></c></row>
      <row r="3"><c r="B3" s="1"><v>43891.5</v></c><c r="D3"><f>1+0.234</f><v>1.234</v></c></row></w>`,
  };
  const bytes = zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));

  it("gives the sheet that has the columns, with its dates and results", async () => {
    expect(await column(bytes, "date", { from: "2020-02-27" })).toEqual([3.5]);
    expect(await column(bytes, "x")).toEqual([1.234]);
  });

  it("is refused when cut off", () => expect(column(bytes.subarray(0, 200))).rejects.toThrow(/damaged/));
});

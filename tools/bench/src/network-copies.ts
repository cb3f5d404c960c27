/** Which of an entry's fields hold species numbers, for each block that is copied. Field 0 is the entry's own number. */
const SPECIES_FIELDS: Readonly<Record<string, readonly number[]>> = { species: [], reactions: [1, 2], groups: [2] };

const BLOCK = /^begin (species|reactions|groups)\n([^]*?)\nend \1$/gm;

/** A BioNetGen network that holds several unconnected copies of another, with the same parameters. */
export function networkCopies(text: string, copies: number): string {
  let species = 0;
  return text.replace(BLOCK, (_, block: string, body: string) => {
    const entries = body.split("\n").map((line) => line.trim().split(/\s+/));
    if (block === "species") species = entries.length;
    const lines = Array.from({ length: copies }, (_, copy) => {
      // Not a weight such as the 2 of 2*5, nor the 0 that stands for no species.
      const shifted = (list: string): string =>
        list.replace(/\b[1-9]\d*\b(?!\*)/g, (index) => String(Number(index) + copy * species));
      const copied = (field: string, position: number): string => {
        if (position === 0) return String(Number(field) + copy * entries.length);
        if (SPECIES_FIELDS[block].includes(position)) return shifted(field);
        return position === 1 && copy > 0 ? field.replace(/\w+/, `$&_${copy}`) : field;
      };
      return entries.map((fields) => fields.map(copied).join(" "));
    });
    return `begin ${block}\n${lines.flat().join("\n")}\nend ${block}`;
  });
}

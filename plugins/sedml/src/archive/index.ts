export { readArchive, type Archive, type ArchiveEntry } from "./read.ts";
export { writeArchive, type ArchiveFile } from "./write.ts";

export { archivePath } from "./paths.ts";
export { MAX_ARCHIVE_BYTES, readArchive, type Archive, type ArchiveEntry } from "./read.ts";
export { writeArchive, type ArchiveFile } from "./write.ts";

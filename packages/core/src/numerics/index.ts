export { DORMAND_PRINCE } from "./dormand-prince.ts";
export { locate } from "./locate.ts";

/** A rendered figure. Each platform has its own way to PNG and JPEG. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, row by row from the top. */
  pixels(): Uint8Array;
  png(): Promise<Uint8Array>;
  jpeg(): Promise<Uint8Array>;
  /** Gives back memory that no garbage collector sees. */
  free?(): void;
}

/** In per cent. Thin lines and text need it high. */
export const JPEG_QUALITY = 92;

/** Makes a file of pictures of one size, which play again and again. */
export interface MovieWriter {
  /** A picture that is shown for 0 seconds is the only one. */
  add(picture: Picture, seconds: number): Promise<void> | void;
  finish(): Uint8Array;
}

import { choose } from "../shell/questions.tsx";
import { workbench } from "../workbench.ts";

/** So much of each file is looked at. */
const MOST_READ = 2 ** 20;

/** Of files that came together, the model that no other names. Where that is not one, the user is asked. */
export async function modelAmong(files: readonly File[]): Promise<File | undefined> {
  if (files.length < 2) return files[0];
  const texts = await Promise.all(files.map((file) => file.slice(0, MOST_READ).text()));
  const formats = workbench.registry.all("formats");
  const models = files.filter((_, i) => formats.some(({ recognises }) => recognises?.(texts[i])));
  const unnamed = models.filter((model) => !texts.some((text, i) => files[i] !== model && text.includes(model.name)));
  if (unnamed.length === 1) return unnamed[0];
  const names = (models.length > 0 ? models : files).map(({ name }) => name);
  const name = await choose("Which of the files is the model?", <p>It can use the others by their names.</p>, names);
  return files.find((file) => file.name === name);
}

import type { Model } from "../model.ts";
import { bigNumberClasses } from "./big-numbers.ts";
import { characterClass } from "./character.ts";
import { javaMath } from "./math.ts";
import { numberClasses } from "./numbers.ts";
import { regexClasses } from "./regex.ts";
import { stringClass } from "./string.ts";
import { stringBuilderClass } from "./string-builder.ts";
import { throwableClasses } from "./throwable.ts";
import { timeClasses } from "./time.ts";
import { uuidClass } from "./uuid.ts";

/** The constructors, static methods and static fields of Java's classes. */
export const javaClasses: readonly Model[] = [
  ...bigNumberClasses,
  characterClass,
  javaMath,
  ...numberClasses,
  ...regexClasses,
  stringClass,
  stringBuilderClass,
  ...throwableClasses,
  ...timeClasses,
  uuidClass,
];

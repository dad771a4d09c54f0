import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { parse } from "yaml";
import { decode } from "../../functions/files/decode";
import { asPulumiConfig, type Evaluation } from "./evaluate";

function readYaml(folder: string, name: string): { name?: string; config?: object } {
  const text = decode({ name, bytes: readFileSync(path.join(folder, name)) });
  try {
    return (parse(text, { merge: true }) as object | null) ?? {};
  } catch (error) {
    throw new Error(`${name}: ${(error as Error).message.split(":\n")[0]}.`, { cause: error });
  }
}

export const stacksIn = (folder: string): string[] =>
  readdirSync(folder).flatMap((name) => /^Pulumi\.(.+)\.yaml$/.exec(name)?.[1] ?? []);

/** A stack's file, as Pulumi would hand it to the program. */
export function readStackFile(folder: string, stack: string): Evaluation & { project: string } {
  const stacks = stacksIn(folder);
  if (!stacks.includes(stack))
    throw new Error(
      `There is no Pulumi.${stack}.yaml here. ${stacks.length > 0 ? `The stacks are ${stacks.join(", ")}.` : "Run this beside the stack files."}`,
    );
  const project = (existsSync(path.join(folder, "Pulumi.yaml")) && readYaml(folder, "Pulumi.yaml").name) || "pairup";
  return { stack, project, config: asPulumiConfig(project, readYaml(folder, `Pulumi.${stack}.yaml`).config ?? {}) };
}

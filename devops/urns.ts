import { writeFileSync } from "node:fs";
import path from "node:path";
import { Workspace } from "../sandpit/processes";
import { evaluateProgram, type Program } from "../sandpit/program/evaluate";
import { readStackFile, stacksIn } from "../sandpit/program/stack-file";

const ROOT = path.join(__dirname, "..");

export const urnFile = (stack: string): string => path.join(__dirname, "urns", `${stack}.txt`);

/** Organisers come and go with the config, and their assignments hold no data. */
export const lastingUrns = ({ resources }: Program): string[] =>
  resources.flatMap(({ urn, name }) => (name.includes("-organiser-") ? [] : urn)).sort();

/** `npm run urns`: records each stack's resources, after a change that was meant to add or remove some. */
async function record(): Promise<void> {
  const workspace = new Workspace();
  for (const stack of stacksIn(ROOT))
    writeFileSync(
      urnFile(stack),
      `${lastingUrns(await evaluateProgram(workspace, readStackFile(ROOT, stack))).join("\n")}\n`,
    );
  workspace.close();
}

if (require.main === module)
  record().catch((error: Error) => {
    console.error(error.message);
    process.exit(1);
  });

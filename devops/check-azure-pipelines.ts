import { readFileSync } from "node:fs";
import path from "node:path";
import { getLanguageService, type JSONSchema, parse, TextDocument } from "azure-pipelines-language-service";

/** No npm package holds this schema, so the hosted pipelines fetch it. Give a file's path to check offline. */
const PUBLISHED = "https://raw.githubusercontent.com/microsoft/azure-pipelines-vscode/main/service-schema.json";
const FILES = ["azure-pipelines.yml", "stack-steps.yml"];

/** What the language service behind Microsoft's editor finds wrong with the pipeline's files. */
export async function faultsIn(schema: JSONSchema): Promise<string[]> {
  const service = getLanguageService(
    () => Promise.resolve(schema),
    [],
    () => Promise.resolve(PUBLISHED),
  );
  service.configure({ validate: true });
  const faults: string[] = [];
  for (const file of FILES) {
    const text = readFileSync(path.join(__dirname, file), "utf8");
    const found = await service.doValidation(
      TextDocument.create(`file:///${file}`, "azure-pipelines", 1, text),
      parse(text),
    );
    faults.push(...found.map(({ range, message }) => `${file}, line ${range.start.line + 1}: ${message as string}`));
  }
  return faults;
}

async function main(file: string | undefined): Promise<void> {
  const text = file ? readFileSync(file, "utf8") : await (await fetch(PUBLISHED)).text();
  const faults = await faultsIn(JSON.parse(text) as JSONSchema);
  console.log(faults.join("\n") || "The Azure Pipelines files fit the schema.");
  process.exitCode = faults.length > 0 ? 1 : 0;
}

if (require.main === module) void main(process.argv[2]);

// Opens the built page in Chromium. Every test also fails on an error in the page, and on any
// request that leaves it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";

/** npm runs the tests in web/. */
export const ROOT = resolve("..");
export const BUILD = resolve(ROOT, process.env.BUILD ?? "build");

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
assert(executablePath, "there is no chromium on PATH");
const browser = await chromium.launch({ executablePath });
after(() => browser.close());

interface Setting extends BrowserContextOptions {
  /** By default the page is opened as a file. */
  address?: () => string;
}

export function pageTest(name: string, body: (page: Page) => Promise<void>, setting: Setting = {}) {
  test(name, async () => {
    const address = setting.address?.() ?? pathToFileURL(`${BUILD}/web/`).href;
    const context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      ...setting,
    });
    const faults: string[] = [];
    await context.route(
      ({ href }) => !href.startsWith(address) && !href.startsWith("blob:"),
      (route) => {
        faults.push(`a request for ${route.request().url()}`);
        return route.abort();
      },
    );
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => faults.push(String(error.stack)));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    try {
      await page.goto(`${address}index.html`);
      await body(page);
    } finally {
      await context.close();
      assert.deepEqual(faults, []);
    }
  });
}

/** What the native program prints. */
export function program(words: string[], input = ""): string {
  return spawnSync(`${BUILD}/boucle`, words, { cwd: ROOT, input, encoding: "utf8" }).stdout;
}

export function text(page: Page, selector: string): Promise<string> {
  return page.locator(selector).innerText();
}

/** Waits for the job to end, and gives the headline with all that stands under it. */
export async function verdict(page: Page): Promise<string> {
  await page.locator("#answer:not(.working) h2").waitFor();
  return (await text(page, "#verdict")).replace(/\s+/g, " ");
}

export function press(page: Page, name: string): Promise<void> {
  return page.getByRole("button", { name }).click();
}

export async function example(page: Page, name: string): Promise<string> {
  await press(page, name);
  return verdict(page);
}

export async function paste(page: Page, cells: string): Promise<string> {
  await page.locator("#cells").fill(cells);
  await press(page, "Use these cells");
  return verdict(page);
}

type Upload = string | { name: string; mimeType: string; buffer: Buffer };

export function fileOf(name: string, content: string | Buffer): Upload {
  return { name, mimeType: "text/plain", buffer: Buffer.from(content) };
}

export async function choose(page: Page, file: Upload, by = "Choose a file"): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, by)]);
  await chooser.setFiles(typeof file === "string" ? resolve(ROOT, file) : file);
}

export async function download(page: Page, name: string): Promise<{ name: string; bytes: Buffer }> {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name, exact: true }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

export function stops(page: Page): Promise<string[]> {
  return page.locator("#stages .name").allTextContents();
}

/** Seeded points in a plane. */
export function points(count: number): string {
  let seed = 1;
  const next = () => (seed = (seed * 48271) % 2147483647) % 100_000;
  return "x,y\n" + Array.from({ length: count }, () => `${next()},${next()}\n`).join("");
}

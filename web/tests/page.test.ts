import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { basename } from "node:path";
import { after } from "node:test";
import { gunzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import {
  BUILD,
  choose,
  download,
  example,
  fileOf,
  pageTest,
  paste,
  points,
  press,
  program,
  ROOT,
  stops,
  text,
  verdict,
} from "./support.ts";

const FRANCE = ["examples/tour-de-france.csv", "--places", "examples/towns.csv"];
const SQUARE = "name\tx\ty\nA\t0\t0\nB\t3\t0\nC\t3\t4\nD\t0\t4\n";

const scratch = mkdtempSync(`${tmpdir()}/boucle-`);
const server = createServer(({ url = "" }, response) => {
  const type = { html: "text/html", css: "text/css" }[url.replace(/.*\./, "")] ?? "text/javascript";
  readFile(`${BUILD}/web/${basename(url)}`).then(
    (content) => response.writeHead(200, { "Content-Type": type }).end(content),
    () => response.writeHead(404).end(),
  );
});
await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
const hosted = {
  address: () => `http://127.0.0.1:${(server.address() as AddressInfo).port}/in/a/folder/`,
};
after(() => {
  server.close();
  rmSync(scratch, { recursive: true });
});

async function agreesWith(page: Page, words: string[], input = ""): Promise<void> {
  assert.match(await verdict(page), /Proved shortest/);
  assert.equal(
    String((await download(page, "Text")).bytes),
    program([...words, "--print", "text"], input),
  );
}

function select(page: Page, name: string, label: string): Promise<unknown> {
  return page.getByRole("combobox", { name, exact: true }).selectOption({ label });
}

async function type(page: Page, label: string, value: string): Promise<void> {
  await page.getByLabel(label).fill(value);
  await page.getByLabel(label).press("Enter");
}

/** Of the tour that is on the map during a search. */
async function drawnLength(page: Page): Promise<number> {
  const note = await page
    .locator("#picture:not(.stale) #map-note", { hasText: "A tour of" })
    .innerText();
  return parseFloat(note.slice("A tour of".length));
}

/** From here on, the page hears nothing of its workers, as if the file were slow to read. */
function stall(page: Page): Promise<void> {
  return page.evaluate(() => {
    Worker.prototype.postMessage = () => undefined;
  });
}

// ---- Taking a file in ----

pageTest(
  "the examples get the program's answers",
  async (page) => {
    assert.match(await text(page, "header"), /No data leaves your browser/);
    assert.match(await example(page, "Tour de France"), /^4664.5 km Proved shortest/);
    assert.match(await text(page, "#summary"), /list of links: 36 stops and 72 one-way links/);
    assert.equal((await stops(page)).length, 37);

    await press(page, "New tour");
    assert.match(await example(page, "delivery round"), /^28.836 km .* from 7:30 to 15:07/);
    assert.match(await text(page, "#stages"), /arrive 7:53 · wait 1:07 · leave 9:15/);
    const file = "examples/deliveries.csv";
    await agreesWith(page, [file, "--hours", file, "--speed", "18"]);

    await press(page, "New tour");
    assert.match(await example(page, "contest"), /^9 Proved/);
    assert.match(await text(page, "#map-note"), /ring/);
    await select(page, "Case", "2 of 2");
    assert.match(await verdict(page), /^5 Proved/);
  },
  hosted,
);

pageTest("a file is dropped, and cells are pasted anywhere", async (page) => {
  await page.evaluate((cells) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", cells);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, SQUARE);
  assert.match(await verdict(page), /^14 Proved/);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["from,to,km\nA,B,1\nB,A,2\n"], "dropped.csv"));
    return transfer;
  });
  await page.dispatchEvent("#map", "drop", { dataTransfer });
  assert.match(await verdict(page), /^3 km Proved/);
});

pageTest("a file that is too large, or exhausts the memory, is told so", async (page) => {
  writeFileSync(`${scratch}/huge.csv`, "");
  truncateSync(`${scratch}/huge.csv`, 300e6);
  await choose(page, `${scratch}/huge.csv`);
  assert.match(await verdict(page), /too large for a browser: it has 300 MB/);

  await press(page, "New tour");
  await page.evaluate(() => {
    // The worker's memory refuses to grow, as on a small phone.
    const refusal = "WebAssembly.Memory.prototype.grow = () => { throw new RangeError() };";
    window.Worker = class extends Worker {
      constructor(script: string | URL) {
        const request = new XMLHttpRequest();
        request.open("GET", script, false);
        request.send();
        super(URL.createObjectURL(new Blob([refusal, request.responseText])));
      }
    };
  });
  await choose(page, fileOf("long.csv", "from,to,km\n" + "A,B,1\n".repeat(2e6)));
  assert.match(await verdict(page), /too large for the browser’s memory/);
});

// ---- How it is read ----

pageTest("ambiguities are settled by choosing", async (page) => {
  const cases = [
    ["a,b,c,d\nA,B,1,2\nB,A,3,4\n", "Use “d”", "--columns", "1,2,4"],
    ["0 -1 3\n2 0 1\n1 4 0\n", "-1 means no link", "--missing", "-1"],
    ["from;to;km\nA;B;1,234\nB;A;870\n", "The comma marks decimals", "--decimal", "comma"],
    ["1 2 3\n2 3 1\n3 1 2\n", "A matrix of distances", "--read", "matrix"],
    [
      "A,48.1,2.3\nB,47.2,3.1\nC,45.0,1.2\nD,44.4,2.2\n",
      "Latitude: column 3",
      "--columns",
      "lat=3,lon=2",
    ],
  ];
  for (const [cells = "", label = "", ...words] of cases) {
    assert.match(await paste(page, cells), /^How should this be read\?(?!.*--)/);
    await press(page, label);
    await agreesWith(page, words, cells);
    await press(page, "New tour");
  }
  assert.match(
    await paste(page, "from,to,km\nA,B,1\nB,A,x1\n"),
    /Line 3: the length "x1" is not a number/,
  );
});

pageTest("what holds no network is told what it lacks", async (page) => {
  const addresses =
    "Name\tAddress\nAnn\t12 High St, Leeds\nBob\t3 Low Rd, York\nCy\t4 Mill Lane, Hull\n";
  for (const [cells, advice] of [
    [addresses, /holds addresses, which boucle cannot look up/],
    ["Paris\nLyon\nNice\n", /not looked up: add columns headed lat and lon/],
    ["NAME: a\nTYPE: TOUR\nDIMENSION: 2\nTOUR_SECTION\n1\n2\n-1\n", /is an answer, not a question/],
  ] as const) {
    assert.match(await paste(page, cells), advice);
    await press(page, "New tour");
  }
});

pageTest("columns are chosen from a note or a list", async (page) => {
  assert.match(await paste(page, "from,to,km,minutes\nA,B,1,20\nB,A,3,40\n"), /^4 km/);
  await press(page, "Use “minutes”");
  assert.match(await verdict(page), /^60 min/);
  await page.getByText("Change how it is read").click();
  await select(page, "Length", "Column 3: km");
  assert.match(await verdict(page), /^4 km/);
});

pageTest("a workbook offers its sheets, for hours too", async (page) => {
  const book = "tests/data/workbooks/libreoffice.xlsx";
  await choose(page, book);
  assert.match(await verdict(page), /several sheets hold a table/i);
  assert.equal(await page.locator("#verdict button").count(), 3);
  await press(page, "Use “Roads”");
  await agreesWith(page, [book, "--sheet", "Roads"]);
  await select(page, "Opening hours", "As in this file");
  await verdict(page);
  await select(page, "Travel times", "Column 4: duration");
  assert.match(await verdict(page), /from 8:00 to 15:35/);
});

pageTest("places and a list of stops come from further files", async (page) => {
  await example(page, "contest");
  await press(page, "New tour");
  await choose(page, "examples/tour-de-france.csv");
  await page.getByText("Change how it is read").click();
  await choose(page, "examples/towns.csv", "Add a file of places");
  await page.getByLabel("Streets").waitFor();
  writeFileSync(`${scratch}/stops.txt`, "Brest\nNice\nLille\n");
  await choose(page, `${scratch}/stops.txt`, "Add a file of stops");
  await page.getByText("of 3 stops").waitFor();
  await agreesWith(page, [...FRANCE, "--stops", `${scratch}/stops.txt`]);
});

// ---- The question ----

pageTest("ends, return, stops to leave out and order", async (page) => {
  const file = "examples/towns.csv";
  await choose(page, file);
  await verdict(page);
  await select(page, "Start", "Lille");
  await page.getByLabel("Return to the start").uncheck();
  await agreesWith(page, [file, "--start", "Lille", "--open"]);
  await select(page, "End", "Nice");
  await select(page, "Stop to leave out", "Brest");
  await press(page, "Add: leave it out");
  await select(page, "Earlier stop", "Annecy");
  await select(page, "Later stop", "Paris");
  await press(page, "Add this order");
  const words = [file, "--start", "Lille", "--end", "Nice", "--before", "Annecy,Paris"];
  await agreesWith(page, [...words, "--skip", "Brest"]);
  await press(page, "Remove: Brest");
  await agreesWith(page, words);
});

pageTest("hours are offered, typed, and can rule out a tour", async (page) => {
  await choose(page, "examples/deliveries.csv");
  await press(page, "Keep to these hours");
  assert.match(await verdict(page), /how fast you ride(?!.*--)/);
  await press(page, "Go to “Speed”");
  await page.keyboard.type("18\n");
  assert.match(await verdict(page), /^28.836 km/);
  await type(page, "Leave at", "8:55");
  assert.match(
    await verdict(page),
    /^There is no tour Boulangerie du Pont Bleu cannot be reached by 9:00/,
  );
  assert.equal(await text(page, ".pin:has(.culprit) .label"), "Boulangerie du Pont Bleu");

  await select(page, "Opening hours", "Set them stop by stop");
  await select(page, "Stop with hours", "Fleurs de Brume");
  await type(page, "Its hours", "14:00-15:00");
  await verdict(page);
  assert.match(await text(page, "#stages"), /Fleurs de Brume\s+arrive .* leave 14:00/);
});

pageTest("the reason for no tour comes with its remedy", async (page) => {
  assert.match(await paste(page, "from,to,km\nA,B,1\nB,A,1\nB,C,2\nC,B,2\n"), /^There is no tour/);
  await press(page, "Stops may be passed again");
  assert.match(await verdict(page), /^6 km Proved/);
  assert.match(await text(page, "#stages"), /via B/);
});

for (const [where, setting] of [
  ["a file", {}],
  ["a host", hosted],
] as const)
  pageTest(
    `from ${where}, a search is watched, and stopped with its best tour`,
    async (page) => {
      const cells = points(5000);
      await choose(page, fileOf("many.csv", cells));
      for (const figure of ["#best", "#bound"])
        await page.locator(figure, { hasText: /\d/ }).waitFor();
      const drawn = await drawnLength(page);
      await page.locator("#map-note", { hasText: /A tour of/, hasNotText: ` ${drawn}.` }).waitFor();
      assert((await drawnLength(page)) < drawn);
      const seen = parseFloat(await text(page, "#best"));
      assert.match((await page.locator("#tour-line").getAttribute("d")) ?? "", /^M[\d., ]+$/);
      await press(page, "Stop with the best so far");
      assert.match(await verdict(page), /Best so far .* 5,000 stops. No tour is shorter than \d/);
      const { bytes } = await download(page, "JSON");
      const { length, bound } = JSON.parse(String(bytes)) as { length: number; bound: number };
      assert(bound < length && length <= seen);
      writeFileSync(`${scratch}/tour.json`, bytes);
      assert(
        program(["check", "-", `${scratch}/tour.json`], cells).startsWith(
          `valid: length ${length},`,
        ),
      );
    },
    setting,
  );

pageTest(
  "the tour is drawn during a search with shared places, a start or no return",
  async (page) => {
    await choose(page, fileOf("twins.csv", points(3000) + points(300).slice("x,y\n".length)));
    await drawnLength(page);
    await page.locator("#start input").fill("77");
    await page.keyboard.press("Enter");
    await page
      .locator(".pin:has(.first) .label", { hasText: "#77" })
      .waitFor({ state: "attached" });
    await page.getByLabel("Return to the start").uncheck();
    await drawnLength(page);
    assert.equal(await page.locator(".pin:has(.first) .label").textContent(), "#77");
  },
);

pageTest("the last answer never passes for the next one", async (page) => {
  await example(page, "Tour de France");
  await stall(page);
  await page.clock.install();
  await select(page, "Start", "Nice");
  await page.clock.runFor(1000);
  assert.equal(await page.locator("#picture.stale, #takeaway[inert]").count(), 2);
  await press(page, "Stop with the best so far");
  await page.clock.runFor(5000);
  await press(page, "Stop waiting");
  assert.match(await verdict(page), /without an answer/);
  for (const part of ["#stages", "#takeaway", "#map"]) assert(await page.isHidden(part), part);
});

pageTest("an answer does not wipe out what is being typed", async (page) => {
  await example(page, "delivery round");
  await page.getByLabel("Speed").fill("20");
  await page.evaluate(() => {
    const depart = document.querySelector<HTMLInputElement>("#depart")!;
    depart.focus();
    depart.value = "7:";
  });
  await verdict(page);
  assert.equal(await page.getByLabel("Leave at").inputValue(), "7:");
});

pageTest("hours typed as 9-12 are on the clock, and a slip is quoted as typed", async (page) => {
  await paste(page, "name\tlat\tlon\nA\t48\t2\nB\t47\t3\nC\t46\t1\n");
  await select(page, "Opening hours", "Set them stop by stop");
  await select(page, "Stop with hours", "B");
  await type(page, "Its hours", "9-12");
  assert.match(await verdict(page), /how fast you ride/);
  await select(page, "Stop with hours", "C");
  await type(page, "Its hours", "morning");
  assert.match(await verdict(page), /"morning" cannot be read as hours/);
});

// ---- The map ----

pageTest("the map pans and zooms, and loads streets only when asked", async (page) => {
  await example(page, "Tour de France");
  await page.locator("path.land").first().waitFor({ state: "attached" });
  const start = page.locator(".pin .first");
  for (const move of [
    () => press(page, "Zoom in"),
    () => page.locator("#map").press("ArrowLeft"),
  ]) {
    const before = await start.boundingBox();
    await move();
    await page.waitForFunction(
      (x) => document.querySelector(".pin .first")?.getBoundingClientRect().x !== x,
      before?.x,
    );
  }
  await page.locator("#stages").getByRole("button", { name: "Nice" }).click();
  await press(page, "Start here");
  await verdict(page);
  assert.equal((await stops(page))[0], "Nice");

  const tiles = "https://tile.openstreetmap.org/**";
  const body = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>';
  await page.route(tiles, (route) => route.fulfill({ body, contentType: "image/svg+xml" }));
  await page.getByLabel("Streets").check();
  await page.locator(".leaflet-tile-loaded").first().waitFor();
  assert.match(await text(page, "header"), /OpenStreetMap sees/);
  await press(page, "New tour");
  assert.match(await text(page, "header"), /No data leaves/);
});

// ---- Downloads ----

pageTest("every form is the program's, byte for byte", async (page) => {
  await example(page, "Tour de France");
  const forms = {
    Spreadsheet: "csv",
    "Page to print": "html",
    Picture: "svg",
    GPX: "gpx",
    KML: "kml",
    GeoJSON: "geojson",
    Text: "text",
    JSON: "json",
    TSPLIB: "tsplib",
    Concorde: "sol",
    Length: "length",
  };
  const timeless = (output: string) => output.replace(/"seconds":[\d.]+/, "");
  for (const [label, form] of Object.entries(forms)) {
    const { name, bytes } = await download(page, label);
    assert.match(name, /^tour-de-france-tour/);
    assert.equal(timeless(String(bytes)), timeless(program([...FRANCE, "--print", form])), form);
    // Chromium drops downloads past ten a second.
    await page.waitForTimeout(100);
  }
});

pageTest("a proof is checked in the page, and a false one is refused", async (page) => {
  await example(page, "Tour de France");
  await press(page, "Write and check a proof");
  assert.match(await text(page, ".checked"), /shortest tour has length 4664.5 km/);
  const { name, bytes } = await download(page, "Download the proof");
  writeFileSync(`${scratch}/${name}`, bytes);
  assert.match(program(["verify", ...FRANCE, `${scratch}/${name}`]), /^valid: .* 4664.5/);

  const forged = String(gunzipSync(bytes)).replace(/\b2034\b/, "2035");
  await choose(page, fileOf("forged.proof", forged), "Check one from a file");
  assert.match(await text(page, ".refuted"), /does not hold/);
});

// ---- For everyone ----

pageTest("names stay text", async (page) => {
  const names = ["<img src=x onerror=alert(1)>", "</td><b>&amp;", "x --revisit", "東京 'B'"];
  const rows = names.map((name, i) => `${name}\t${48 + i}\t${(i * i) % 5}\n`);
  await choose(page, fileOf("<i>a.tsv", `name\tlat\tlon\n${rows.join("")}`));
  await verdict(page);
  assert.deepEqual(new Set(await stops(page)), new Set(names));
  assert.deepEqual(new Set(await page.locator(".label").allTextContents()), new Set(names));
  await page.locator("#stages .name").first().click();
  assert.equal(await text(page, ".popup b"), names[0]);
  for (const [earlier = "", later = ""] of [names.slice(1, 3), names.slice(1, 3).reverse()]) {
    await select(page, "Earlier stop", earlier);
    await select(page, "Later stop", later);
    await press(page, "Add this order");
  }
  assert.match(await verdict(page), /^There is no tour .*x --revisit/);
  assert.equal(await page.locator("main img, main i").count(), 0);
});

pageTest("the keyboard is enough", async (page) => {
  const tabTo = async (selector: string) => {
    for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
      assert(presses < 60, `the tab key never reaches ${selector}`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("[data-example=france]");
  await page.keyboard.press("Enter");
  await verdict(page);
  await tabTo("#start select");
  await page.keyboard.press("ArrowDown");
  await verdict(page);
  assert.equal(await page.locator("#start select:focus").inputValue(), "Amiens");
  await tabTo("#stages .name");
  await page.keyboard.press("ArrowDown");
  assert.equal(await text(page, ":focus"), (await stops(page))[1]);
  await tabTo("#forms button");
  const [file] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  assert.match(readFileSync(await file.path(), "utf8"), /\n1,Amiens,/);
});

for (const colorScheme of ["light", "dark"] as const)
  pageTest(
    `it fits a phone, in ${colorScheme}`,
    async (page) => {
      const fits = async () =>
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
      await fits();
      const cells = readFileSync(`${ROOT}/examples/deliveries.csv`, "utf8");
      await choose(page, fileOf("long".repeat(30), cells.replace("Depot", "Depot".repeat(30))));
      await press(page, "Keep to these hours");
      await press(page, "Go to “Speed”");
      await page.keyboard.type("18\n");
      await page.getByText("Change how it is read").click();
      assert.match(await verdict(page), /^28.836 km/);
      await fits();
      const [ink = 0, paper = 0] = await page.evaluate(() => {
        const { color, backgroundColor } = getComputedStyle(document.body);
        return [color, backgroundColor].map((rgb) => parseInt(rgb.slice("rgb(".length)));
      });
      assert((colorScheme === "dark" ? ink - paper : paper - ink) > 200);
    },
    { colorScheme, viewport: { width: 390, height: 844 } },
  );

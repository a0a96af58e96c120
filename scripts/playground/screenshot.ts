// Retakes the README's picture of the playground, from the built package.
//   npm run build && npm run example scripts/playground/screenshot.ts
import { enter, LAPTOP, launch } from "./browser.js";
import { servePlayground } from "./server.js";

const PROGRAM = `let compose f g x = f (g x)

let rec map f = function
  | [] -> []
  | x :: rest -> f x :: map f rest

let average a b = (a +. b) / 2.0
`;

const server = await servePlayground(0);
const browser = await launch();
const page = await browser.newPage({ viewport: LAPTOP, colorScheme: "light" });
await page.goto(server.url);
await enter(page, PROGRAM);
await page.selectOption("#phrases", "map");
await page.locator("#position").fill("9");
await page.locator("#position").blur();
await page.screenshot({ path: "docs/playground.png" });
await browser.close();
await server.stop();

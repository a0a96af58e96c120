// npm run playground. Set PORT to choose the port.
import { OUTPUT, servePlayground } from "./server.js";

const { url } = await servePlayground(process.env.PORT ? Number(process.env.PORT) : undefined);
console.log(`The playground is at ${url} and its static files are in ${OUTPUT}. Ctrl-C stops the server.`);

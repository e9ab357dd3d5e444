// node scripts/serve.js FOLDER [PORT] [/sub/path/]

import { serve } from "../npm/server.js";

const [folder = "dist", port, prefix] = process.argv.slice(2);
serve(folder, port, prefix);

import * as models from "./models.js";

console.log(models.weigh1(models.parse1('{ "size": 1, "tags": [], "state": "open" }')));

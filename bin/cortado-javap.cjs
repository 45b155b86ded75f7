#!/usr/bin/env node
require("../dist/launcher.cjs").launch(["javap", ...process.argv.slice(2)]);

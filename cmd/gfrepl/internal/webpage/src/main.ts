import { App } from "./app";
import { folder } from "./folder";
import { setting } from "./storage";

const theme = setting("theme");
if (theme) document.documentElement.dataset.theme = theme;

void folder.load().then(() => new App().start());

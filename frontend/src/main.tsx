import { render } from "preact";
import { followHeldSeats } from "./link/session";
import { App } from "./shell/App";
import { wakeSoundOnGesture } from "./sound/audio";
import "./styles/index.css";

followHeldSeats();
wakeSoundOnGesture();
render(<App />, document.getElementById("console") ?? document.body);

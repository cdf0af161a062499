import "./styles/index.css";
import { render } from "preact";
import { boot } from "./boot";
import { ignoreSecondTaps } from "./controls/doubleTap";
import { Display, keepAsking } from "./display/Display";
import { followToTheNextSession } from "./link/moving";
import { followHeldSeats } from "./link/session";
import { Player } from "./replay/player";
import { Replay } from "./replay/Replay";
import { App } from "./shell/App";
import { stayAwakeOnDuty } from "./shell/awake";
import { wakeSoundOnGesture } from "./sound/audio";

const root = document.getElementById("console") ?? document.body;
if (boot.replay) {
  render(<Replay player={new Player(boot.replay, boot.seat)} />, root);
} else if (boot.display) {
  void keepAsking(boot.display);
  render(<Display />, root);
} else {
  followToTheNextSession();
  followHeldSeats();
  stayAwakeOnDuty();
  wakeSoundOnGesture();
  ignoreSecondTaps();
  render(<App />, root);
}

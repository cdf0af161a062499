/** What is written on the frames and the command posts. */
import type { ElementView, StationView, Text } from "../generated/wire";
import { text } from "../words";

export const frameWords = {
  commandPost: text("Kommandopost", "Command post"),
  lineBlock: text("Linjeblok", "Line block"),
  bells: text("Vækkere", "Bells"),
  diagram: text("Sporplan", "Track diagram"),
  plan: text("Betjeningsplan", "Operating plan"),
  route: text("Togvej", "Route"),
  routeAndSignal: text("Togvej og signal", "Route and signal"),
  order: text("Ordre", "Order"),
  distant: text("Fremskudt", "Distant"),
  through: text("Gennem", "Through"),
  given: text("givet", "given"),
  fallen: text("faldet", "fallen"),
  normal: text("normal", "normal"),
  set: text("indstillet", "set"),
  ordered: text("beordret", "ordered"),
  suspended: text("aflyst", "suspended"),
  recall: text("Tilbagekald", "Recall"),
  back: text("tilbage", "back"),
  signal: text("Signal", "Signal"),
  lock: text("Lås", "Lock"),
  key: text("Nøgle", "Key"),
  locked: text("aflåst", "locked"),
  unlocked: text("åben", "open"),
  keyInFrame: text("indsat", "in frame"),
  keyInLock: text("i låsen", "in lock"),
  detected: text("kontrol", "detected"),
  undetected: text("ingen kontrol", "not detected"),
  pointsBell: text("Sporskiftevækker", "Points bell"),
  ringing: text("ringer", "ringing"),
  silent: text("tavs", "silent"),
  testButton: text("Prøveknap", "Test button"),
  rang: text("har ringet", "has rung"),
  untested: text("ikke prøvet", "not tested"),
  occupation: text("Sporbesættelse", "Track occupation"),
  track: text("Spor {track}", "Track {track}"),
  closed: text("spærret", "closed"),
  free: text("frit", "free"),
  reversed: text("omlagt", "reversed"),
};

export const frameNames: Record<StationView["frame"], Text> = {
  key: text("Centralapparat", "Key frame"),
  mechanical: text("Centralapparat", "Lever frame"),
  electric: text("Centralapparat", "Electric frame"),
};

/** Under a station's name, where the kinds must be told apart. */
export const frameKinds: Record<StationView["frame"], Text> = {
  key: text("Nøgleaflåsning", "Key frame"),
  mechanical: text("Mekanisk anlæg", "Lever frame"),
  electric: text("Elektrisk anlæg", "Electric frame"),
};

export const elementNames: Record<ElementView["kind"], Text> = {
  points: text("Skifte", "Points"),
  derailer: text("Spærre", "Derailer"),
  barrier: text("Bomme", "Barriers"),
};

"""What is written on a control."""

from functools import lru_cache

from interlocking import commands as cmd
from interlocking.layout import Network
from interlocking.terms import Reason
from interlocking.text import Text
from interlocking.wording import (
    BELL,
    PART,
    REASON,
    TRAIN_KIND,
    act_name,
    capital,
    fault_name,
    seat_title,
    signal_name,
    track_name,
)

_WORDS: dict[type[cmd.BaseCommand], Text] = {
    cmd.Clear: Text("Stil {signal}", "Clear {signal}"),
    cmd.Restore: Text("Læg {signal} tilbage", "Put {signal} back"),
    cmd.Block: Text("Blokér ved {signal}", "Block at {signal}"),
    cmd.BreakSeal: Text("Bryd plomben for {part}", "Break the seal of {part}"),
    cmd.UnblockByHand: Text("Deblokér {part} kunstigt", "Unblock {part} by hand"),
    cmd.BlockByHand: Text("Blokér {part} kunstigt", "Block {part} by hand"),
    cmd.ReleaseLock: Text("Udløs passagespærren kunstigt", "Release the passage lock by hand"),
    cmd.Request: Text("Bed om {act}", "Ask for {act}"),
    cmd.Ring: Text("Ring til {post}: {bell}", "Ring {post}: {bell}"),
    cmd.RaiseFlap: Text("Ryk faldklappen fra {post} op", "Raise the flap from {post}"),
    cmd.Report: Text("Meld fejlen", "Report the trouble"),
    cmd.CallGuard: Text("Tilkald togføreren", "Call the guard"),
    cmd.WriteS101: Text("Udsted formular S 101", "Write form S 101"),
    cmd.DrawForward: Text("Før toget frem forbi signalet", "Draw the train past the signal"),
    cmd.Reseal: Text("Plombér signalfeltet", "Seal the signal field"),
    cmd.HandPliers: Text("Aflevér plombertangen", "Hand over the pliers"),
    cmd.Acknowledge: Text("Kvittér", "Acknowledge"),
    cmd.Say: Text("Skriv til {to}", "Write to {to}"),
    cmd.Order: Text("Ordre til {post}: {act}", "Order {post}: {act}"),
    cmd.Decline: Text("Afslå", "Decline"),
    cmd.IntroduceStationDistance: Text("Indfør stationsafstand", "Introduce station distance"),
    cmd.LiftStationDistance: Text("Ophæv stationsafstand", "Lift station distance"),
    cmd.AskStationDistance: Text("Bed om stationsafstand", "Ask for station distance"),
    cmd.AskToLead: Text(
        "Bed ankomststationen lede togene ind", "Ask the arrival station to lead the trains in"
    ),
    cmd.ReportOneTrain: Text("Meld: kun ét tog", "Report: only one train"),
    cmd.Offer: Text("Afmeld tog {train}", "Offer train {train}"),
    cmd.Accept: Text("Modtag tog {train}", "Accept train {train}"),
    cmd.Reject: Text("Afvis tog {train}", "Reject train {train}"),
    cmd.Withdraw: Text("Tag afmeldingen tilbage", "Withdraw the offer"),
    cmd.ReportArrived: Text("Tilbagemeld tog {train}", "Report train {train} arrived"),
    cmd.CallLineman: Text("Tilkald fejlretningen", "Call the lineman"),
    cmd.Permit: Text("Lad tog {train} passere stop", "Let train {train} pass at stop"),
    cmd.SetBack: Text("Før tog {train} tilbage", "Set train {train} back"),
    cmd.ReportComplete: Text("Meld hele tog {train} i behold", "Report train {train} complete"),
    cmd.Warn: Text("Underret tog {train} om signalet", "Tell train {train} of the signal"),
    cmd.SendRelief: Text("Gør hjælpetog {train} klar", "Make relief train {train} ready"),
    cmd.BeginSingleLine: Text("Indfør enkeltsporet kørsel", "Begin single-line working"),
    cmd.EndSingleLine: Text("Afslut enkeltsporet kørsel", "End single-line working"),
    cmd.Divert: Text("Før tog {train} over til venstre spor", "Put train {train} on the wrong line"),
    cmd.AskForOrders: Text("Udbed forholdsordre", "Ask for orders"),
    cmd.WriteD12: Text("Udfyld formular D 12", "Write form D 12"),
    cmd.ShuntPast: Text("Rangér forbi signalet", "Shunt past the signal"),
    cmd.Depart: Text("Giv afgangssignal", "Give the departure signal"),
    cmd.CheckTrain: Text("Efterse toget, og meld", "Check the train and report"),
    cmd.Deliver: Text("Aflevér meldingerne", "Deliver the messages"),
    cmd.Repair: Text("Bring blokken i orden", "Repair the block"),
    cmd.ReportInOrder: Text("Meld blokken i orden", "Report the block in order"),
    cmd.Mend: Text("Efterse lygter, telefon og spor", "See to lamps, telephone and track"),
    cmd.SignOff: Text("Slut tjenesten", "Sign off"),
    cmd.HandOver: Text("Overdrag pladsen til {successor}", "Hand over to {successor}"),
    cmd.KeepSeat: Text("Bliv på pladsen", "Keep the seat"),
    cmd.Fault: Text("{track}: {fault}", "{track}: {fault}"),
    cmd.Place: Text("{track}: {kind} {train}", "{track}: {kind} {train}"),
    cmd.LoseTail: Text("Taber slutsignalet", "Loses its tail signal"),
    cmd.Divide: Text("Sprænges, uden at nogen ser det", "Divides, unnoticed"),
    cmd.LeaveWagons: Text("Må efterlade vogne", "Has to leave wagons"),
    cmd.Stall: Text("Kan ikke fortsætte", "Cannot go on"),
    cmd.NoRoute: Text("Skal ad et spor uden togvej", "Must use a track without a route"),
    cmd.Remove: Text("Tag toget af banen", "Lift the train off"),
}


def blanks(network: Network, seat: str, command: cmd.BaseCommand) -> dict[str, Text | str]:
    """The command's fields in words, for labels and advice."""
    values: dict[str, Text | str] = {"train": getattr(command, "train", "")}
    if track := network.tracks.get(getattr(command, "track", "")):
        values |= {"track": track_name(track), "signal": signal_name(track, track.seat_index.get(seat, 0))}
    if post := network.posts.get(getattr(command, "post", "")):
        values["post"] = post.name
    match command:
        case cmd.BreakSeal(part=part) | cmd.UnblockByHand(field=part) | cmd.BlockByHand(field=part):
            values["part"] = PART[part]
        case cmd.Request() | cmd.Order():
            values["act"] = act_name(command.act, command.field)
        case cmd.Ring():
            values["bell"] = BELL[command.signal]
        case cmd.Say():
            values["to"] = seat_title(network, command.to)
        case cmd.Fault():
            values["fault"] = fault_name(command.kind, command.field)
        case cmd.Place():
            values["kind"] = TRAIN_KIND[command.kind]
    return values


@lru_cache(maxsize=20_000)
def label(network: Network, seat: str, command: cmd.BaseCommand, **values: Text | str) -> Text:
    words = _WORDS[type(command)]
    if isinstance(command, cmd.IntroduceStationDistance) and command.reason is not Reason.BLOCK_DISORDER:
        words = Text("{what}: {why}", "{what}: {why}").fill(what=words, why=REASON[command.reason])
    return capital(words.fill(**blanks(network, seat, command), **values))

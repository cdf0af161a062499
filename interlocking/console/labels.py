"""What is written on a control."""

from interlocking import commands as cmd
from interlocking.console.formation_labels import formation_label
from interlocking.core.wording import (
    ADVANCE_SIGNAL,
    BELL,
    PART,
    POSITION,
    REASON,
    STATION_FAULT,
    STATION_SEAL,
    TRAIN_KIND,
    act_name,
    capital,
    element_name,
    fault_in,
    fault_name,
    route_name,
    seat_title,
    signal_name,
    track_name,
)
from interlocking.layout import Network
from interlocking.layout.station import Station
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.terms import Reason
from interlocking.vocabulary.text import Text

_WORDS: dict[type[cmd.BaseCommand], Text] = {
    cmd.Clear: Text("Stil {signal}", "Clear {signal}"),
    cmd.Restore: Text("Læg {signal} tilbage", "Put {signal} back"),
    cmd.Block: Text("Blokér ved {signal}", "Block at {signal}"),
    cmd.SwitchDrawForward: Text(
        "»Stop og ryk frem« ved {post}: kobl ind eller ud",
        "“Stop and draw forward” at {post}: switch in or out",
    ),
    cmd.IssueS101: Text("Giv tog {train} formular S 101", "Give train {train} form S 101"),
    cmd.SignalWrongLine: Text(
        "Stil venstresporsignal for tog {train}", "Clear the wrong-line signal for train {train}"
    ),
    cmd.RepairSignals: Text("Udbedr signalfejlen", "Repair the signalling"),
    cmd.HandToStation: Text("Etablér understationsdrift i {station}", "Hand {station} to local working"),
    cmd.TakeBack: Text("Tag {station} tilbage", "Take {station} back"),
    cmd.FailRemoteControl: Text(
        "Fjernstyringen af {station} svigter", "The remote control of {station} fails"
    ),
    cmd.MendRemoteControl: Text("Udbedr fjernstyringen af {station}", "Mend the remote control of {station}"),
    cmd.Give: Text("Blokér strækningsfeltet for tog {track}", "Block the section field for a train {track}"),
    cmd.ReleaseCover: Text("Frigiv dækningspostens signal", "Free the covering post's signal"),
    cmd.PressOvertakingButton: Text("Tryk på overhalingsknappen", "Press the overtaking button"),
    cmd.AskForBridge: Text("Bed om broen", "Ask for the bridge"),
    cmd.FreeBridge: Text("Giv broen fri", "Free the bridge"),
    cmd.SwingBridge: Text("Sving broen", "Swing the bridge"),
    cmd.LockBridge: Text("Aflås broen", "Lock the bridge"),
    cmd.Ship: Text("Et skib vil igennem", "A ship wants to pass"),
    cmd.BreakSeal: Text("Bryd plomben for {part}", "Break the seal of {part}"),
    cmd.UnblockByHand: Text("Deblokér {part} kunstigt", "Unblock {part} by hand"),
    cmd.BlockByHand: Text("Blokér {part} kunstigt", "Block {part} by hand"),
    cmd.ReleaseLock: Text("Udløs passagespærren kunstigt", "Release the passage lock by hand"),
    cmd.Request: Text("Bed om {act}", "Ask for {act}"),
    cmd.Ring: Text("Ring til {post}: {bell}", "Ring {post}: {bell}"),
    cmd.RaiseFlap: Text("Tryk faldklappen fra {post} op", "Raise the flap from {post}"),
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
    cmd.Throw: Text("Omstil {element}", "Throw {element}"),
    cmd.Lock: Text("Aflås {element}", "Lock {element}"),
    cmd.Unlock: Text("Lås {element} op", "Unlock {element}"),
    cmd.SetRoute: Text("Indstil {route}", "Set {route}"),
    cmd.UnsetRoute: Text("Tag {route} tilbage", "Put {route} back"),
    cmd.Consent: Text("Meld {route} aflåst", "Give the locking for {route}"),
    cmd.FreeSignal: Text("Deblokér signalfeltet for {route}", "Unblock the signal field for {route}"),
    cmd.ReturnSignal: Text("Blokér signalfeltet for {route}", "Block the signal field for {route}"),
    cmd.Pull: Text("Giv {advance} for {route}", "Give {advance} for {route}"),
    cmd.PutBack: Text("Tag {advance} for {route} tilbage", "Put {advance} for {route} back"),
    cmd.TurnPlatformKey: Text("Drej perronnøglen for {route}", "Turn the platform key for {route}"),
    cmd.HandToAttendant: Text("Overlever stationen til stationspasser", "Hand the station to an attendant"),
    cmd.ChangeTrack: Text(
        "Formular S 6: tog {train} til spor {platform} på næste station",
        "Form S 6: train {train} to track {platform} at the next station",
    ),
    cmd.OrderRoute: Text("Beordr {route}", "Order {route}"),
    cmd.ReleaseSignal: Text("Frigiv signalet for {route}", "Release the signal for {route}"),
    cmd.ReturnRoute: Text("Giv {route} tilbage", "Give {route} back"),
    cmd.RecallRoute: Text("Kald {route} tilbage med faresignal", "Recall {route} with the danger bell"),
    cmd.PressTestButton: Text("Tryk på prøveknappen", "Press the test button"),
    cmd.RingWithin: Text("Ring til {seat}: {bell}", "Ring {seat}: {bell}"),
    cmd.RaiseFlapWithin: Text("Tryk faldklappen fra {seat} op", "Raise the flap from {seat}"),
    cmd.SwitchBattery: Text("Skift til reservebatteriet", "Switch to the reserve battery"),
    cmd.BringIn: Text("Rangér tog {train} til spor {platform}", "Shunt train {train} to track {platform}"),
    cmd.PutAway: Text("Rangér toget væk fra spor {platform}", "Shunt the train away from track {platform}"),
    cmd.CutSeal: Text("Bryd plomben for {seal}", "Break the seal of {seal}"),
    cmd.WorkByHand: Text("Udløs {seal} kunstigt", "Release {seal} by hand"),
    cmd.ReportDamage: Text("Meld fejlen i apparatet", "Report the damage"),
    cmd.Suspend: Text("Aflys signalgivningen", "Suspend signalling"),
    cmd.Reinstate: Text("Tillys signalgivningen", "Restore signalling"),
    cmd.CallStationLineman: Text("Tilkald fejlretningen til stationen", "Call the lineman to the station"),
    cmd.Clamp: Text("Sikr {element} med låsebolt: {position}", "Clamp {element}: {position}"),
    cmd.RepairStation: Text("Bring anlægget i {post} i orden", "Repair the interlocking at {post}"),
    cmd.ProposeWork: Text("Bed om at arbejde på {element}", "Ask to work on {element}"),
    cmd.AgreeToWork: Text("Tillad arbejdet", "Agree to the work"),
    cmd.RefuseWork: Text("Afslå arbejdet", "Refuse the work"),
    cmd.StationFault: Text("{fault}", "{fault}"),
    cmd.ReplaceFuse: Text("Ny smeltesikring for {element}", "New fuse for {element}"),
    cmd.UseTrailingKey: Text("Ret {element} med opskæringsnøglen", "Use the trailing key on {element}"),
    cmd.CloseStation: Text("Lad stationen stå ubetjent", "Leave the station unstaffed"),
    cmd.ReopenStation: Text("Betjen stationen igen", "Reopen the station"),
    cmd.HandOutKey: Text(
        "Udlevér sidesporets nøgle til tog {train}", "Hand the siding's key to train {train}"
    ),
    cmd.ReturnKey: Text("Send sidesporets nøgle tilbage", "Send the siding's key back"),
    cmd.UnlockSiding: Text("Lås sidesporet op, og rangér", "Unlock the siding and shunt"),
    cmd.LockSiding: Text("Sikr vognene, og aflås sidesporet", "Secure the wagons and lock the siding"),
    cmd.HandInKey: Text("Aflevér sidesporets nøgle", "Hand in the siding's key"),
    cmd.MoveMeeting: Text(
        "Lad tog {train} møde tog {other} i {station}", "Let train {train} meet train {other} at {station}"
    ),
    cmd.NewOvertaking: Text(
        "Lad tog {train} overhale tog {other} i {station}",
        "Let train {train} overtake train {other} at {station}",
    ),
    cmd.AskLineClear: Text(
        "Søg fri bane for tog {train} til {station}", "Ask line clear for train {train} to {station}"
    ),
    cmd.Agree: Text("Svar ja", "Say yes"),
    cmd.Refuse: Text("Svar nej", "Say no"),
    cmd.Confirm: Text("Fastslå forlægningen", "Settle the move"),
    cmd.GiveUp: Text("Opgiv forlægningen", "Give up the move"),
    cmd.Inform: Text("Aflevér ordrerne til tog {train}", "Hand train {train} its orders"),
    cmd.ReportDelay: Text("Meld tog {train} forsinket", "Report train {train} late"),
    cmd.SendEarly: Text("Lad tog {train} køre før planen", "Let train {train} run early"),
    cmd.Dispatch: Text("Afsend tog {train} uden afmelding", "Send train {train} without offering it"),
    cmd.IssueStaff: Text("Udfærdig togfølgeordren", "Write the train-staff order"),
    cmd.SendStaff: Text(
        "Send togfølgeordren til nabostationen", "Send the train-staff order to the other station"
    ),
    cmd.HangWarning: Text("Hæng »Pas på« op, og spær håndtaget", "Hang up the warning and collar the lever"),
    cmd.TakeDownWarning: Text("Fjern skiltet og spærreanordningen", "Take off the warning and the collar"),
    cmd.SendHelp: Text("Skaf hjælp til tog {train}", "See to help for train {train}"),
    cmd.AskForHelp: Text("Forlang hjælp i {station}", "Ask {station} for help"),
    cmd.PutOutFire: Text("Sluk ilden, og efterse toget", "Put out the fire and examine the train"),
    cmd.AnnounceTrain: Text("Anmeld tog {train}", "Announce train {train}"),
    cmd.CancelTrain: Text("Aflys tog {train}", "Cancel train {train}"),
    cmd.SuspendTimetable: Text("Aflys den regelmæssige drift", "Suspend the timetable"),
    cmd.ResumeTimetable: Text("Genoptag den regelmæssige drift", "Resume the timetable"),
    cmd.CloseTrack: Text("Spær sporet i {minutes} min.", "Close the track for {minutes} min"),
    cmd.OpenTrack: Text("Hæv spærringen", "Open the track"),
    cmd.LimitSpeed: Text("Nedsæt hastigheden til {kmh} km/t", "Limit the speed to {kmh} km/h"),
    cmd.LiftSpeedLimit: Text("Hæv hastighedsnedsættelsen", "Lift the speed limit"),
    cmd.MendTelegraph: Text("Bring teleforbindelsen i orden", "Restore the connection"),
    cmd.CutTelegraph: Text("{track}: al teleforbindelse afbrydes", "{track}: every connection goes down"),
    cmd.RunAway: Text("{track}: løse vogne løber ud", "{track}: loose wagons run out"),
    cmd.Delay: Text("Forsinkes {minutes} min.", "Is held up for {minutes} min"),
    cmd.BreakDown: Text("Bryder ned", "Breaks down"),
    cmd.CatchFire: Text("Får ild i en vogn", "Has a wagon catch fire"),
    cmd.SignOff: Text("Slut tjenesten", "Sign off"),
    cmd.HandOver: Text("Overdrag pladsen til {successor}", "Hand over to {successor}"),
    cmd.KeepSeat: Text("Bliv på pladsen", "Keep the seat"),
    cmd.Fault: Text("{track}: {fault}", "{track}: {fault}"),
    cmd.Place: Text("{track}: {kind} {train}", "{track}: {kind} {train}"),
    cmd.LoseTail: Text("Taber slutsignalet", "Loses its tail signal"),
    cmd.Divide: Text("Sprænges, uden at nogen ser det", "Divides, unnoticed"),
    cmd.LeaveWagons: Text("Må efterlade vogne", "Has to leave wagons"),
    cmd.Stall: Text("Kan ikke fortsætte og må føres tilbage", "Cannot go on, and must set back"),
    cmd.NoRoute: Text("Skal ad et spor uden togvej", "Must use a track without a route"),
    cmd.Remove: Text("Tag toget af banen", "Lift the train off"),
}


def blanks(network: Network, seat: str, command: cmd.BaseCommand) -> dict[str, Text | str]:
    """The command's fields in words, for labels and advice."""
    values: dict[str, Text | str] = {
        name: str(getattr(command, name, "")) for name in ("train", "other", "platform", "minutes", "kmh")
    }
    if named := network.posts.get(getattr(command, "station", "")):
        values["station"] = named.name
    if track := network.tracks.get(getattr(command, "track", "")):
        values |= {"track": track_name(track), "signal": signal_name(track, track.seat_index.get(seat, 0))}
    if post := network.posts.get(getattr(command, "post", "")):
        values["post"] = post.name
    if isinstance(command, cmd.StationCommand):
        station = network.stations[getattr(command, "post", None) or post_of(seat) or ""]
        values |= _station_blanks(network, station, command)
    match command:
        case cmd.BreakSeal(part=part) | cmd.UnblockByHand(field=part) | cmd.BlockByHand(field=part):
            values["part"] = PART[part]
        case cmd.Request() | cmd.Order():
            values["act"] = act_name(command.act, command.field)
        case cmd.Ring() | cmd.RingWithin():
            values["bell"] = BELL[command.signal]
        case cmd.Say():
            values["to"] = seat_title(network, command.to)
        case cmd.Fault():
            values["fault"] = fault_name(command.kind, command.field)
        case cmd.Place():
            values["kind"] = TRAIN_KIND[command.kind]
    return values


def _station_blanks(network: Network, station: Station, command: cmd.StationCommand) -> dict[str, Text | str]:
    values: dict[str, Text | str] = {}
    if route := station.routes.get(getattr(command, "route", "")):
        values["route"] = Text("togvej {id} {name}", "route {id} {name}").fill(
            id=route.id, name=route_name(network, route)
        )
    if element := station.elements.get(getattr(command, "element", "")):
        values |= {
            "element": element_name(element),
            "position": POSITION[element.kind][getattr(command, "reversed", False)],
        }
    if isinstance(command, cmd.RingWithin | cmd.RaiseFlapWithin):
        values["seat"] = seat_title(network, command.seat)
    if isinstance(command, cmd.Pull | cmd.PutBack):
        values["advance"] = ADVANCE_SIGNAL[command.signal]
    if isinstance(command, cmd.CutSeal | cmd.WorkByHand):
        values["seal"] = STATION_SEAL[command.seal]
    if isinstance(command, cmd.StationFault):
        values["fault"] = fault_in(element, command.kind) if element else STATION_FAULT[command.kind]
    return values


def label(network: Network, seat: str, command: cmd.BaseCommand, **values: Text | str) -> Text:
    words = _WORDS.get(type(command)) or formation_label(command)
    if isinstance(command, cmd.Agree) and not command.further:
        words = Text("Svar: kun fri bane hertil", "Say: clear only to here")
    if isinstance(command, cmd.IntroduceStationDistance) and command.reason is not Reason.BLOCK_DISORDER:
        words = Text("{what}: {why}", "{what}: {why}").fill(what=words, why=REASON[command.reason])
    return capital(words.fill(**blanks(network, seat, command), **values))

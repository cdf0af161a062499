"""What a person in the seat is told to do next. {signal} and {post} are those of the command."""

from interlocking.core.wording import PART
from interlocking.vocabulary.terms import Act
from interlocking.vocabulary.text import Text

ACKNOWLEDGE = Text("En melding venter. Kvittér for den.", "A message is waiting. Acknowledge it.")

ANNOUNCE = Text(
    "Tog {train} skal mod {post}. Giv vækkermelding til {post}.",
    "Train {train} is bound for {post}. Ring the announce bell to {post}.",
)
CLEAR = Text("Tog {train} nærmer sig. Stil {signal}.", "Train {train} is approaching. Clear {signal}.")
CLEAR_EXIT = Text(
    "Tog {train} er klar til afgang. Stil {signal}.", "Train {train} is ready to leave. Clear {signal}."
)
RESTORE = Text(
    "Tog {train} har passeret med slutsignal. Læg {signal} tilbage.",
    "Train {train} has passed with its tail signal. Put {signal} back.",
)
RESTORE_NO_TAIL = Text(
    "Tog {train} passerede uden slutsignal. Læg {signal} tilbage, men blokér ikke.",
    "Train {train} passed without its tail signal. Put {signal} back, but do not block.",
)
RESTORE_NO_TAIL_NO_BLOCK = Text(
    "Tog {train} passerede uden slutsignal. Læg {signal} tilbage.",
    "Train {train} passed without its tail signal. Put {signal} back.",
)
RESTORE_DUMMY = Text(
    "Signalgivningen er fingeret. Læg straks {signal} tilbage.",
    "The signal is a dummy. Put {signal} straight back.",
)
RESTORE_TO_HOLD = Text(
    "Der må ikke vises kør nu. Læg {signal} tilbage.", "It must not show clear now. Put {signal} back."
)
BLOCK = Text("Blokér efter tog {train}.", "Block behind train {train}.")
BLOCK_ON_ORDER = Text(
    "Toget er ført tilbage. Blokér efter ordren.", "The train has set back. Block as ordered."
)
DUMMY_SIGNAL = Text(
    "Fingeret signalgivning: stil {signal}, læg det tilbage, og blokér.",
    "Dummy signalling: clear {signal}, put it back, and block.",
)
RING_DANGER = Text(
    "Der er blokeret for tidligt. Giv straks faresignal til {post}.",
    "The post has blocked too early. Ring the danger bell to {post} at once.",
)
DANGER_NO_TAIL = Text(
    "Slutsignalet manglede, og telefonen er død. Giv faresignal til {post}.",
    "The tail signal was missing and the telephone is dead. Ring the danger bell to {post}.",
)
DRAW_FORWARD = Text(
    "Lad straks tog {train} køre frem forbi signalet.",
    "Have train {train} draw forward past the signal at once.",
)
ANSWER_BELL = Text("{post} har ringet. Svar med »forstået«.", "{post} has rung. Answer with “understood”.")
QUERY = Text(
    "Deblokeringen er udeblevet. Giv spørgsmålssignal til {post}.",
    "The unblocking is overdue. Ring the query bell to {post}.",
)
REPORT = Text("Noget er galt ved {signal}. Meld det.", "Something is wrong at {signal}. Report it.")
REQUEST = {
    Act.UNBLOCK_BY_HAND: Text(
        "Feltet ved {signal} deblokeres ikke. Bed om kunstig deblokering.",
        "The field at {signal} stays blocked. Ask for artificial deblocking.",
    ),
    Act.RELEASE_LOCK: Text(
        "Passagespærren ved {signal} er ikke udløst. Bed om kunstig udløsning.",
        "The passage lock at {signal} is not released. Ask for artificial release.",
    ),
    Act.DUMMY_SIGNAL: Text(
        "Der kan ikke blokeres ved {signal}. Bed om fingeret signalgivning.",
        "You cannot block at {signal}. Ask for dummy signalling.",
    ),
}
BREAK_SEAL = {
    part: Text(
        "Du har ordren. Bryd plomben for {part}.", "You have the order. Break the seal of {part}."
    ).fill(part=name)
    for part, name in PART.items()
}
BREAK_APPROACH_SEAL = Text(
    "Naboen har blokeret, og toget er forbi. Bryd plomben for meldefeltet.",
    "The neighbour has blocked and the train is past. Break the approach field's seal.",
)
BY_HAND = Text("Plomben er brudt. Foretag indgrebet med hånden.", "The seal is broken. Now work it by hand.")
RESEAL = Text("Plombér signalfeltet igen med plombertangen.", "Seal the signal field again with the pliers.")
PLIERS_TO_GUARD = Text("Aflevér plombertangen til togføreren.", "Hand the pliers to the guard.")
WRITE_S101 = Text(
    "Signalet er utjenstdygtigt. Udsted formular S 101 til tog {train}.",
    "The signal is out of order. Write form S 101 for train {train}.",
)
CALL_GUARD = Text(
    "Tog {train} kan ikke få signal. Tilkald togføreren.",
    "Train {train} cannot be given the signal. Call its guard.",
)

OFFER = Text("Afmeld tog {train}.", "Offer train {train}.")
DISPATCH = Text(
    "Der er ingen forbindelse, og det er tog {train}s tur. Underret det skriftligt, og afsend det.",
    "There is no connection, and it is train {train}'s turn. Tell it in writing, and send it.",
)
ACCEPT = Text(
    "Tog {train} er afmeldt, og sporet er frit. Modtag det.",
    "Train {train} is offered and the track is free. Accept it.",
)
WITHDRAW = Text(
    "Tog {train} kan ikke afgå. Tag afmeldingen tilbage.", "Train {train} cannot leave. Withdraw the offer."
)
REPORT_ARRIVED = Text(
    "Tog {train} er ankommet. Meld det tilbage.", "Train {train} has arrived. Report it back."
)
INTRODUCE = Text(
    "Indfør kørsel med stationsafstand på sporet {track}.", "Introduce station distance on track {track}."
)
ASK_DISTANCE = Text(
    "Bed afgangsstationen indføre kørsel med stationsafstand på sporet {track}.",
    "Ask the departure station for station distance on track {track}.",
)
ASK_TO_LEAD = Text(
    "Der er flere tog på sporet {track}. Bed ankomststationen lede dem ind.",
    "There is more than one train on track {track}. Ask the arrival station to lead them in.",
)
REPORT_ONE_TRAIN = Text(
    "Der er højst ét tog tilbage. Meld det til afgangsstationen.",
    "At most one train is left. Tell the departure station.",
)
LIFT = Text(
    "Blokken er i orden igen. Ophæv kørsel med stationsafstand på sporet {track}.",
    "The block is in order again. Lift station distance on track {track}.",
)
CALL_LINEMAN = Text(
    "Tilkald fejlretningspersonalet til sporet {track}.", "Call the lineman to track {track}."
)
CALL_LINEMAN_AGAIN = Text(
    "Står blokken stadig ikke normalt, så tilkald fejlretningspersonalet.",
    "If the block still does not come back to normal, call the lineman.",
)
GIVE_ORDER = Text(
    "Betingelserne er opfyldt. Giv {post} ordren.", "The preconditions are met. Give {post} the order."
)
DECLINE = Text(
    "Der er ingen grund til indgrebet ved {post}. Afslå anmodningen.",
    "Nothing calls for the intervention at {post}. Decline the request.",
)
ORDER_BLOCK = Text(
    "Giv {post} ordre til at blokere efter togene.", "Order {post} to block behind the trains."
)
ORDER_NO_BLOCK = Text("Giv {post} ordre til ikke at blokere.", "Order {post} not to block.")
ORDER_HOLD = Text(
    "Du leder toggangen. Giv {post} ordre til at holde signalet på stop.",
    "You are leading the trains. Order {post} to hold its signal at stop.",
)
ORDER_RESUME = Text(
    "Når faren er ovre, giv {post} ordre til at bruge signalet igen.",
    "Once the danger is over, order {post} to use its signal again.",
)
ORDER_DUMMY = Text(
    "Tog {train} har ingen togvej. Giv ordre til fingeret signalgivning.",
    "Train {train} has no route. Order dummy signalling.",
)
ORDER_D12 = Text(
    "Toget foran er inde. Giv togføreren for tog {train} ordre om kunstig deblokering.",
    "The train ahead is in. Order the guard of train {train} to have the field unblocked by hand.",
)
PERMIT = Text(
    "Giv tog {train} tilladelse til at passere signalet på stop.",
    "Give train {train} leave to pass the signal at stop.",
)
PERMIT_DEPARTURE = Text(
    "Tog {train} kan ikke få signal. Giv det skriftlig udkørselstilladelse.",
    "Train {train} cannot be signalled out. Give it written departure permission.",
)
SET_BACK = Text("Giv tog {train} ordre til at køre tilbage.", "Order train {train} to set back.")
WARN = Text(
    "Underret tog {train} skriftligt om det slukkede fremskudte signal.",
    "Tell train {train} in writing that a distant signal is out.",
)
REPORT_COMPLETE = Text(
    "Hele tog {train} er i behold. Meld det til posterne.",
    "All of train {train} is accounted for. Tell the posts.",
)
SEND_RELIEF = Text(
    "Send et hjælpetog efter vognene fra tog {train}.", "Send a relief train for the wagons of train {train}."
)
PLIERS_TO_LINEMAN = Text(
    "Udlevér plombertangen til fejlretningspersonalet.", "Hand the pliers to the lineman."
)
BEGIN_SINGLE_LINE = Text(
    "Det andet spor er ufarbart. Indfør enkeltsporkørsel.",
    "The other track is impassable. Begin single-line working.",
)
END_SINGLE_LINE = Text(
    "Begge spor er farbare. Afslut enkeltsporkørslen.",
    "Both tracks are open. End single-line working.",
)
DIVERT = Text("Før tog {train} over til venstre spor.", "Put train {train} onto the wrong line.")

CHECK_TRAIN = Text(
    "Slutsignalet mangler. Undersøg, om toget er helt.",
    "The tail signal is missing. Check whether the train is complete.",
)
REPORT_WAGONS = Text(
    "Underret posten om de efterladte vogne.", "Tell the post of the wagons left on the line."
)
DELIVER = Text("Aflevér de meldinger, du har med.", "Deliver the messages that you carry.")
PLIERS_TO_STATION = Text(
    "Aflevér plombertangen til stationsbestyreren.", "Hand the pliers to the station master."
)
WRITE_D12 = Text(
    "Giv signalpasseren ordren skriftligt på formular D 12.",
    "Give the signaller the order in writing, on form D 12.",
)
DEPART = Text("Toget må køre. Giv afgangssignal.", "The train may go. Give the departure signal.")
SHUNT_PAST = Text(
    "Du har tilladelse. Rangér toget forbi signalet.", "You have leave. Shunt the train past the signal."
)
SHUNT_ON_SIGHT = Text(
    "Ingen station kan nås. Rangér forbi signalet, og kør med forsigtighed.",
    "No station can be reached. Shunt past the signal, and proceed with caution.",
)
ASK_FOR_ORDERS = Text(
    "Ring til stationen, og udbed forholdsordre.", "Telephone the station and ask for orders."
)

ASK_FOR_TRACK = Text(
    "Meld dig fremme, og bed om stationsafstand og frit spor {track}.",
    "Report your arrival, and ask for station distance and an empty track {track}.",
)
REPAIR = Text(
    "Sporet {track} er frit. Bring anlægget i orden.", "Track {track} is empty. Repair the apparatus."
)
REPORT_IN_ORDER = Text(
    "Meld blokken på sporet {track} i orden.", "Report the block on track {track} in order."
)
MEND = Text(
    "Efterse lygter, telefon og spor på {track}.", "See to the lamps, telephone and track on {track}."
)
RETURN_PLIERS = Text(
    "Bring plombertangen tilbage til posten på {track}.", "Take the pliers back to their post on {track}."
)

HAND_OUT_KEY = Text(
    "Udlevér sidesporets nøgle til togføreren for tog {train}.",
    "Hand the siding's key to the guard of train {train}.",
)
UNLOCK_SIDING = Text(
    "Toget holder ved sidesporet. Lås op, og rangér.", "The train stands at the siding. Unlock it and shunt."
)
LOCK_SIDING = Text(
    "Sikr vognene, og aflås sidesporet efter rangeringen.",
    "After shunting, secure the wagons and lock the siding.",
)
HAND_IN_KEY = Text("Aflevér sidesporets nøgle til stationen.", "Hand the siding's key in at the station.")
RETURN_KEY = Text(
    "Send sidesporets nøgle tilbage til opbevaringsstationen.",
    "Send the siding's key back to the station that keeps it.",
)

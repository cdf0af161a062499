"""What `blokpost check` says about the trains that have vehicle lists."""

from interlocking.layout import Network
from interlocking.rolling_stock.report import reports

_STATUS = {"fails": "Fails", "unchecked": "Not checked", "note": "Note"}


def as_json(network: Network) -> dict[str, object]:
    trains = [
        {
            "train": report.train,
            "booked_kmh": report.booked_kmh,
            "permitted_kmh": report.permitted_kmh,
            "remarks": [
                {
                    "status": remark.status,
                    "citation": remark.citation,
                    "vehicles": [vehicle.place for vehicle in remark.vehicles],
                    "text": remark.words.en,
                }
                for remark in report.remarks
            ],
        }
        for report in reports(network)
    ]
    return {"formations": trains} if trains else {}


def show(network: Network) -> None:
    for train, booked_kmh, permitted_kmh, remarks in reports(network):
        verdict = f"may run at {permitted_kmh} km/h" if permitted_kmh else "may not leave as it is made up"
        print(f"Train {train}, booked for {booked_kmh} km/h, {verdict}.")
        for remark in remarks:
            print(f"  {_STATUS[remark.status]}. {remark.words.en}")

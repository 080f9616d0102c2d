"""Writes tests/samples/hub/month: a made-up diary of the hub, and the doctor's figures counted second by second."""
import collections
import datetime
import json
import pathlib
import random
import zoneinfo

ZONE = zoneinfo.ZoneInfo("America/New_York")  # Its clocks go forward on the 9th.
FOLDER = pathlib.Path(__file__).parent.parent / "samples" / "hub" / "month"
PLACES = {4: "left-temporal", 1: "left-frontal", 8: "right-temporal"}
NOTES = ["Missed the evening dose.", "Fever, 38.9 °C.", "<script>alert(1)</script> & =1+1", "Brushing teeth."]

chance = random.Random(1)
lines, verdicts = [], []
tallies = collections.defaultdict(collections.Counter)
durations, origins = [0] * 6, collections.Counter()


def stamp(time):
    return datetime.datetime.fromtimestamp(time, datetime.timezone.utc).isoformat()


def log(kind, time, **fields):
    event = {"number": len(lines) + 1, "kind": kind, "date": stamp(time), "flags": 1, "time": time, **fields}
    lines.append({"version": 1, "at": stamp(time), "type": "event", "log": 77, "event": event})
    return len(lines)


def count(time, name):
    local = datetime.datetime.fromtimestamp(time, ZONE)
    for key in ("total", local.day, f"h{local.hour}") if local.month == 3 else ():
        tallies[key][name] += 1


def alarm(onset):
    seconds = chance.choice([12, 25, 48, 75, 130, 320])
    origin, kind = chance.choice([4, 4, 4, 1, 8]), chance.choice([1, 1, 2])
    number = log("alarm", onset + 9, seconds=9, detail=kind, origin=origin)
    log("seizure-ended", onset + seconds + 20, value=number, seconds=seconds, detail=kind, origin=origin)
    verdict = chance.choice([1, 1, 1, 1, 2, 0])
    count(onset, ["unjudged", "seizures", "falseAlarms"][verdict])
    if verdict:
        log("judged", onset + 600, value=number, detail=verdict)
    if verdict == 1:
        durations[sum(seconds >= edge for edge in (15, 30, 60, 120, 300))] += 1
        origins["generalized" if kind == 2 else PLACES[origin]] += 1
    if verdict and NOTES:
        verdicts.append({"version": 1, "at": stamp(onset + 700), "type": "verdict", "log": 77, "alarm": number,
                         "note": NOTES.pop(0 if verdict == 1 else -1)})


for day in [day for day in range(1, 32) if not 14 <= day <= 17]:
    start = int(datetime.datetime(2031, 3, day, 21, tzinfo=ZONE).timestamp()) + chance.randrange(3600)
    seconds = chance.randrange(6 * 3600, 10 * 3600)
    for at in sorted(chance.sample(range(start, start + seconds - 900, 900), chance.randrange(1, 6))):
        kind = chance.choice(["alarm", "alarm", "discharge", "discharge", "possible"])
        if kind == "alarm" and day < 31:
            alarm(at)
        elif kind != "alarm":
            log(kind, at, seconds=4)
            count(at, "discharges" if kind == "discharge" else kind)
    log("watched", start + seconds, seconds=seconds)
    for second in range(start, start + seconds):
        count(second, "watchedSeconds")


def tally(key):
    return [tallies[key][name] for name in "seizures unjudged possible falseAlarms discharges watchedSeconds".split()]


FOLDER.mkdir(exist_ok=True)
for name, rows in (("diary", lines), ("verdicts", verdicts)):
    (FOLDER / f"{name}.jsonl").write_text("".join(json.dumps(row, separators=(",", ":")) + "\n" for row in rows))
(FOLDER / "figures.json").write_text(json.dumps({
    "total": tally("total"), "days": [tally(day) for day in range(1, 32)],
    "hours": [tally(f"h{hour}") for hour in range(24)], "durations": durations, "origins": origins}) + "\n")

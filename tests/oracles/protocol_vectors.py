"""Prints tests/samples/protocol/vectors.json from the tables of docs/protocol.md, with neither codec's code."""
import json
import struct
import zlib

# Each message's first byte, and its fixed fields with their struct formats.
LAYOUTS = {
    "status": (0x01, "boot:B sequence:H state:B cause:B flags:B batteryPercent:B shed:B preictalPercent:B "
                     "muteSeconds:H contact:I newestEvent:I"),
    "alert": (0x02, "number:I alarm:I flags:B kind:B origin:B sinceOnsetSeconds:H durationSeconds:H"),
    "event": (0x03, "number:I kind:B flags:B time:I detail:B origin:B seconds:H channels:B value:I"),
    "result": (0x04, "token:H command:B code:B detail:B"),
    "info": (0x05, "protocol:B logId:I instructionsPerSecond:I lostFrames:I uptimeSeconds:I models:B"),
    "settings": (0x06, "mainsHz:B sensitivity:B spikeWaveAlarmSeconds:B"),
    "montage": (0x07, ""),
    "modelProgress": (0x08, "offset:H"),
    "clipData": (0x09, "tag:B offset:H"),
    "hello": (0x81, "protocol:B"),
    "sync": (0x82, "number:I"),
    "acknowledge": (0x83, "token:H number:I"),
    "mute": (0x84, "token:H seconds:H"),
    "testAlarm": (0x85, "token:H"),
    "setClock": (0x86, "token:H time:I"),
    "setSettings": (0x87, "token:H mainsHz:B sensitivity:B spikeWaveAlarmSeconds:B"),
    "setMontage": (0x88, "token:H"),
    "modelBegin": (0x89, "token:H length:H"),
    "modelChunk": (0x8A, "offset:H"),
    "modelCommit": (0x8B, "token:H"),
    "readClip": (0x8C, "alarm:I offset:H"),
}
WEARABLE = {"positive": [0, 2, 7, 9, 1, 3, 8, 10], "negative": [2, 7, 12, 14, 3, 8, 13, 15]}
REFERENTIAL = {"positive": [11, 255], "negative": [255, 255]}


def vector(name, kind, *values, **tail):
    first, layout = LAYOUTS[kind]
    fields = [field.split(":") for field in layout.split()]
    packed = struct.pack("<B" + "".join(form for _, form in fields), first, *values)
    if "positive" in tail:
        packed += bytes([len(tail["positive"])]) + bytes(sum(zip(tail["positive"], tail["negative"]), ()))
    packed += bytes.fromhex(tail.get("data", ""))
    if kind == "modelChunk":
        packed += struct.pack("<H", zlib.crc32(packed) & 0xFFFF)
    message = {"type": kind, **{field: value for (field, _), value in zip(fields, values)}, **tail}
    return {"name": name, "hex": packed.hex(), "message": message}


REPORTS = [
    vector("all is well", "status", 3, 258, 1, 0, 4, 92, 0, 255, 0, 0, 17),
    vector("muted with bad contact on a slow board", "status", 255, 65535, 4, 1, 13, 7, 3, 41, 3600, 0x51043211, 70000),
    vector("a focal seizure going on", "alert", 18, 18, 1, 1, 4, 12, 11),
    vector("escalated after a restart", "alert", 66051, 66040, 18, 2, 0, 65535, 301),
    vector("an alarm", "event", 18, 2, 3, 1797840000, 1, 4, 9, 6, 0),
    vector("a seizure's end after 2038", "event", 16909060, 3, 1, 2200000000, 3, 64, 420, 255, 16909050),
    vector("an error before the clock was set", "event", 5, 14, 0, 61, 0, 0, 61, 0, 0xDEADBEEF),
    vector("overwritten events", "event", 1, 0, 0, 0, 0, 0, 0, 0, 170),
    vector("done", "result", 513, 0x83, 0, 0),
    vector("a damaged model", "result", 65535, 0x8B, 7, 3),
    vector("a device", "info", 1, 0xCAFE1234, 1000000, 300, 604800, 3),
    vector("the default settings", "settings", 50, 1, 10),
    vector("the default montage", "montage", **WEARABLE),
    vector("a referential montage", "montage", **REFERENTIAL),
    vector("part of a model", "modelProgress", 4110),
    vector("a full piece of a clip", "clipData", 18, 272, data="000102030405060708090a0b0c0dfeff"),
    vector("an empty last piece", "clipData", 255, 19216, data=""),
]
COMMANDS = [
    vector("a greeting", "hello", 1),
    vector("from the start", "sync", 0),
    vector("after an event", "sync", 66051),
    vector("an answer", "acknowledge", 513, 66051),
    vector("ten minutes", "mute", 65535, 600),
    vector("a test", "testAlarm", 7),
    vector("today", "setClock", 8, 1797840000),
    vector("after 2038", "setClock", 9, 2200000000),
    vector("60 Hz and high sensitivity", "setSettings", 10, 60, 2, 20),
    vector("the default montage", "setMontage", 11, **WEARABLE),
    vector("a referential montage", "setMontage", 12, **REFERENTIAL),
    vector("the largest model", "modelBegin", 13, 8192),
    vector("a full chunk", "modelChunk", 0, data="45574d440100010004000000aabbcc"),
    vector("a chunk of one byte", "modelChunk", 8191, data="ff"),
    vector("the end of an upload", "modelCommit", 14),
    vector("part of a clip", "readClip", 66051, 256),
]


def cut(vectors):
    return [each["hex"][:-2] for each in vectors if each["message"]["type"] != "clipData"]


def lines(items):
    return "[\n" + ",\n".join("    " + json.dumps(item) for item in items) + "\n  ]"


SECTIONS = {
    "reports": REPORTS,
    "commands": COMMANDS,
    "malformedReports": ["", "00", "7f0102", "091200"] + cut(REPORTS),
    "malformedCommands": ["01", "80", "ff0102", "8a0000", "8a0000ff0000"] + cut(COMMANDS)
    + [each["hex"] + "00" for each in COMMANDS if len(each["hex"]) < 40],
}
print("{\n" + ",\n".join(f'  "{name}": {lines(items)}' for name, items in SECTIONS.items()) + "\n}")

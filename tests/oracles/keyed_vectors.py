"""Prints tests/samples/protocol/vectors-2.json from docs/protocol.md, with Python's HMAC and OpenSSL's AES-CTR."""
import hmac
import json
import struct
import subprocess

KEY = bytes.fromhex("8f1e2d3c4b5a69788796a5b4c3d2e1f0")
NEW_KEY = bytes(range(0xF0, 0x100))
STATUS = bytes.fromhex("010302010100045c00ff00000000000011000000")


def mac(key, data):
    return hmac.digest(key, data, "sha256")


def check(key):
    return mac(key, b"EdgeWave key check")[:2]


def encrypt(key, counter, text):
    block = struct.pack("<I12x", counter)
    command = ["openssl", "enc", "-aes-128-ctr", "-K", key.hex(), "-iv", block.hex()]
    return subprocess.run(command, input=text, capture_output=True, check=True).stdout


def sealed(keys, number, frame_bytes, messages):
    counter, room = 0, frame_bytes - 10
    for message in messages:
        frames = []
        for start in range(0, len(message), room):
            header = 0x80 | number | (0x40 if start else 0) | (0x20 if start + room < len(message) else 0)
            text = encrypt(keys[:16], counter, message[start:start + room])
            covered = struct.pack("<IBB", counter, len(text), header) + text
            tag = mac(keys[16:], covered + bytes(-len(covered) % 32))[:8]
            frames.append((bytes([header, counter % 256]) + text + tag).hex())
            counter += 1
        yield {"message": message.hex(), "frames": frames}


def session(name, number, frame_bytes, device_nonce, client_nonce, commands, reports):
    challenge = (bytes([0x20 | number, 2]) + device_nonce + check(KEY)).ljust(frame_bytes, b"\0")
    start = bytes([0x40 | number, frame_bytes]) + client_nonce
    fixed = b"EdgeWave link 2\0" + device_nonce + start + struct.pack(">I", 768)
    derived = b"".join(mac(KEY, struct.pack(">I", block) + fixed) for block in (1, 2, 3))
    return {
        "name": name, "number": number, "frameBytes": frame_bytes,
        "deviceNonce": device_nonce.hex(), "clientNonce": client_nonce.hex(),
        "challenge": challenge.hex(), "answer": (start + derived[:8]).hex(), "derived": derived.hex(),
        "commands": list(sealed(derived[32:64], number, frame_bytes, commands)),
        "reports": list(sealed(derived[64:], number, frame_bytes, reports)),
    }


MESSAGES = [
    ({"type": "access", "flags": 1}, struct.pack("<BB", 0x0A, 1)),
    ({"type": "setKey", "token": 513, "key": NEW_KEY.hex()}, struct.pack("<BH", 0x8D, 513) + NEW_KEY),
    ({"type": "setPasskey", "token": 7, "isOn": False}, struct.pack("<BHB", 0x8E, 7, 0)),
    ({"type": "ping", "token": 65535}, struct.pack("<BH", 0x8F, 65535)),
]
ACCESS, *COMMANDS = [packed for _, packed in MESSAGES]

print(json.dumps({
    "key": KEY.hex(),
    "code": (KEY + check(KEY)).hex("-", 2).upper(),
    "messages": [{"hex": packed.hex(), "message": message} for message, packed in MESSAGES],
    "sessions": [
        session("the default MTU", 31, 20, bytes(range(16)), bytes(range(0xA0, 0xAA)), COMMANDS, [STATUS, ACCESS]),
        session("a large MTU", 0, 244, bytes(range(0xE0, 0xF0)), bytes(10), COMMANDS,
                [STATUS, b"\x7f" + bytes(range(25)), b"\x7f" + bytes(range(26)), b"\x7f" + bytes(range(57))]),
    ],
}, indent=2))

"""The speed-ups as an SVG bar chart. They span two orders of magnitude, so the scale is logarithmic."""

import math
from xml.sax.saxutils import escape

WIDTH, BARS_START, DECADE, TOP, PITCH = 760, 270, 220, 56, 22
COLOURS = {"libsolv": "#2a6fb0", "py-rattler": "#c46a1b"}


def position(ratio: float) -> float:
    return round(BARS_START + DECADE * math.log10(ratio), 1)


def text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x}" y="{y}" {attributes}>{escape(words)}</text>'


def draw(bars: list[tuple[str, str, float]]) -> str:
    """Each bar is a title, the name of the peer, and a ratio."""
    bottom = TOP + PITCH * len(bars)
    parts = ['<rect width="100%" height="100%" fill="white"/>']
    parts.append(text(16, 28, "How many times faster solv is", 'font-size="16" font-weight="bold"'))
    for at, (peer, colour) in enumerate(COLOURS.items()):
        parts.append(f'<rect x="{490 + 120 * at}" y="17" width="12" height="12" fill="{colour}"/>')
        parts.append(text(508 + 120 * at, 28, f"than {peer}"))
    for tick in [1, 2, 5, 10, 20, 50, 100]:
        parts.append(f'<path d="M{position(tick)} {TOP - 4}V{bottom}" stroke="{"#555" if tick == 1 else "#e4e4e4"}"/>')
        parts.append(text(position(tick), bottom + 18, f"{tick}x", 'text-anchor="middle" fill="#555"'))
    for at, (title, peer, ratio) in enumerate(bars):
        y, (start, end) = TOP + PITCH * at, sorted([BARS_START, position(min(ratio, 100))])
        parts.append(text(BARS_START - 10, y + 12, title, 'text-anchor="end"'))
        parts.append(f'<rect x="{start}" y="{y}" width="{end - start:.1f}" height="15" fill="{COLOURS[peer]}"/>')
        parts.append(text(round(end + 6), y + 12, f"{ratio:.1f}" if ratio < 10 else f"{ratio:.0f}"))
    size = f'width="{WIDTH}" height="{bottom + 32}" viewBox="0 0 {WIDTH} {bottom + 32}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">'
    return "\n".join([head, *parts, "</svg>\n"])

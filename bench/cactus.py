"""A cactus plot: for each tool, how many problems it solves within a given time."""

import math
from html import escape

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 720, 400, 70, 190, 20, 50
STYLES = [("#0b55b5", "none"), ("#a81414", "7 4"), ("#11682f", "2 3"), ("#7d5200", "10 3 2 3"), ("#6b2fa0", "4 2"), ("#333", "1 5")]


def cactus_svg(times: dict[str, list[float]], problems: int) -> str:
    everything = [max(t, 1e-6) for series in times.values() for t in series] or [1.0]
    low = math.floor(math.log10(min(everything)))
    high = max(low + 1, math.ceil(math.log10(max(everything))))

    def x(count: float) -> float:
        return LEFT + (WIDTH - LEFT - RIGHT) * count / max(problems, 1)

    def y(seconds: float) -> float:
        return HEIGHT - BOTTOM - (HEIGHT - TOP - BOTTOM) * (math.log10(max(seconds, 1e-6)) - low) / (high - low)

    def text(at_x: float, at_y: float, words: str, anchor: str) -> str:
        return f'<text x="{at_x:.0f}" y="{at_y + 4:.0f}" text-anchor="{anchor}">{escape(words)}</text>'

    parts = ['<rect width="100%" height="100%" fill="#fff"/>', text(x(problems / 2), HEIGHT - 12, "problems solved", "middle")]
    for power in range(low, high + 1):
        parts.append(f'<path d="M{LEFT} {y(10**power):.0f}H{x(problems):.0f}" stroke="#ddd"/>')
        parts.append(text(LEFT - 8, y(10**power), f"{10**power:g} s", "end"))
    parts += [text(x(count), HEIGHT - BOTTOM + 14, str(count), "middle") for count in range(0, problems + 1, max(1, problems // 8))]
    for number, (name, series) in enumerate(times.items()):
        colour, dashes = STYLES[number % len(STYLES)]
        stroke = f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
        points = " ".join(f"{x(count):.1f},{y(t):.1f}" for count, t in enumerate(sorted(series), 1))
        row = TOP + 10 + 22 * number
        parts += [f'<polyline points="{points}" {stroke}/>', f'<path d="M{WIDTH - RIGHT + 14} {row}h28" {stroke}/>',
                  text(WIDTH - RIGHT + 48, row, name, "start")]
    body = "\n".join(parts)
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" font-family="sans-serif" font-size="12">\n{body}\n</svg>\n'

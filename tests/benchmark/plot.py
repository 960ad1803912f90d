"""Goals solved against time, as SVG. Time has a logarithmic scale, since it spans four orders of magnitude."""
import math
from collections.abc import Mapping, Sequence
from html import escape

WIDTH, HEIGHT = 720, 400
LEFT, RIGHT, TOP, BOTTOM = 64, 550, 20, 348
# Distinct also to those who confuse red and green.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00")
LABEL_HEIGHT = 16


def label(x: float, y: float, text: str, anchor: str, extra: str = 'fill="#333"') -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {extra}>{escape(text)}</text>'


def solved_against_time(series: Mapping[str, Sequence[float]], attempted: Mapping[str, int], timeout: float) -> str:
    """A peer attempts only the problems in its own format, so each curve says how many those were."""
    goals = max(attempted.values())
    times = [seconds for own in series.values() for seconds in own]
    latest = max([timeout, *times])
    first_decade = max(-4, math.floor(math.log10(max(min([latest / 10, *times]), 1e-9))))

    def x_of(seconds: float) -> float:
        decades = math.log10(max(seconds, 10.0**first_decade)) - first_decade
        return LEFT + (RIGHT - LEFT) * decades / max(math.log10(latest) - first_decade, 1e-9)

    def y_of(count: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * count / max(goals, 1)

    parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>']
    for decade in range(first_decade, math.floor(math.log10(latest)) + 1):
        x = x_of(10.0**decade)
        parts.append(f'<path d="M{x:.1f} {TOP}V{BOTTOM}" stroke="#e4e4e4"/>')
        time = f"{10**decade} s" if decade >= 0 else f"{10.0 ** (decade + 3):g} ms"
        parts.append(label(x, BOTTOM + 18, time, "middle"))
    step = next(unit * 10**power for power in range(9) for unit in (1, 2, 5) if goals <= 8 * unit * 10**power)
    for count in range(0, goals + 1, step):
        parts.append(f'<path d="M{LEFT} {y_of(count):.1f}H{RIGHT}" stroke="#e4e4e4"/>')
        parts.append(label(LEFT - 8, y_of(count) + 4, str(count), "end"))
    parts.append(label((LEFT + RIGHT) / 2, HEIGHT - 12, "Time for one goal, whole process", "middle"))
    parts.append(label(-(TOP + BOTTOM) / 2, 20, "Goals solved", "middle",
                       'fill="#333" transform="rotate(-90)"'))

    colours = {name: COLOURS[index % len(COLOURS)] for index, name in enumerate(series)}
    label_y = -math.inf
    for name, own in sorted(series.items(), key=lambda item: -len(item[1])):
        steps = "".join(f"H{x_of(seconds):.1f}V{y_of(count):.1f}" for count, seconds in enumerate(sorted(own), 1))
        colour = colours[name]
        parts.append(f'<path d="M{LEFT} {BOTTOM}{steps}H{RIGHT}" fill="none" stroke="{colour}" stroke-width="2"/>')
        label_y = max(y_of(len(own)) + 4, label_y + LABEL_HEIGHT)
        parts.append(label(RIGHT + 8, label_y, f"{name}: {len(own)} of {attempted[name]}", "start",
                           f'fill="{colour}" font-weight="bold"'))
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" height="{HEIGHT}" '
        'font-family="sans-serif" font-size="13" role="img">',
        "<title>Goals solved against time</title>", *parts, "</svg>", ""])

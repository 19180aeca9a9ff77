"""Writes SciPy's windows, filter designs and small operations to lib/src/test/resources/scipy/."""

from make_dsp_fixtures import Cases, write
from scipy import signal


def windows() -> Cases:
    shapes = {
        "kaiser": ("kaiser", 8.6),
        "tukey": ("tukey", 0.3),
        "flatTop": "flattop",
        "chebyshev": ("chebwin", 80),
        "dpss": ("dpss", 2.5),
    }
    cases: Cases = {
        "slepian": signal.windows.dpss(101, 4, 7),
        "slepian.even": signal.windows.dpss(64, 2.5, 5),
    }
    for name, shape in shapes.items():
        for n in (16, 33):
            cases[f"window.{name}.{n}"] = signal.get_window(shape, n)
            cases[f"window.{name}.{n}.symmetric"] = signal.get_window(shape, n, fftbins=False)
    return cases


if __name__ == "__main__":
    write("filters.txt", windows())

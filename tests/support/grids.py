"""One small grid in each export format: 3 columns by 2 rows at 100 by 50, with a null in the north-east."""

import struct

import numpy as np

NORTH_UP = np.array([[4, 5, np.nan], [1, 2, 3]])


def irap_binary(turn=0.0):
    def record(kind, *values):
        body = struct.pack(">" + kind, *values)
        return struct.pack(">i", len(body)) + body + struct.pack(">i", len(body))

    header = (
        record("ii6f", -996, 2, 1000, 1200, 2000, 2050, 100, 50)
        + record("i3f", 3, turn, 1000, 2000)
        + record("7i", *[0] * 7)
    )
    return header + record("4f", 1, 2, 3, 4) + record("2f", 5, 1e30)


EXPORTS = {
    "irap": b"-996 2 100 50\n1000 1200 2000 2050\n3 0 1000 2000\n0 0 0 0 0 0 0\n1 2 3 4\n5 9999900.0\n",
    "irap binary": irap_binary(),
    "cps-3": b"FSASCI 0 1 COMPUTED 0 -77\nFSATTR 0 0\nFSLIMI 1000 1200 2000 2050 1 5\n"
    b"FSNROW 2 3\nFSXINC 100 50\n->Top\n4 1 5 2 -77 3\n",
    "zmap": b"! Top\n@Top HEADER, GRID, 5\n8, -77.0, , 2, 1\n2, 3, 1000, 1200, 2000, 2050\n0, 0, 0\n"
    b"@\n    4.00    1.00\n    5.00    2.00\n  -77.00    3.00\n",
    "zmap, full fields": b"@Top, GRID, 5\n6, , -77.0, 2, 1\n2, 3, 1000, 1200, 2000, 2050\n0, 0, 0\n"
    b"@\n4.00001.0000\n5.00002.0000\n-77.003.0000\n",
    "xyz": b"X,Y,Z\n1000,2000,1\n1100,2000,2\n1200,2000,3\n1000,2050,4\n1100,2050,5\n1200,2050,-999.25\n",
}  # fmt: skip

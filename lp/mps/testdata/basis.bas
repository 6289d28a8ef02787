NAME          BASIS       VALUES
 XU mill a    row 2     6
 UL mill b    _dummy_   4
ENDATA

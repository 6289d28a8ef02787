* A bakery's day: how many batches of each product earn the most?
NAME          BAKERY
OBJSENSE
    MAX
ROWS
 N  profit
 L  flour
 L  butter
 L  oven
 L  labour
 G  loaves
 E  dough
COLUMNS
    white     profit    30             flour     12
    white     oven      0.75           labour    1
    white     loaves    24
    rye       profit    38             flour     10
    rye       oven      1.25           labour    1.5
    rye       loaves    20             dough     -2
    starter   profit    -1.5           flour     1
    starter   labour    0.1            dough     1
    bagels    profit    42             flour     8
    bagels    oven      0.5            labour    2.5
    crescent  profit    66             flour     6
    crescent  butter    4              oven      0.5
    crescent  labour    3.5
    brioche   profit    52             flour     7
    brioche   butter    3              oven      1
    brioche   labour    2
RHS
    day       flour     220            butter    26
    day       oven      20             labour    48
    day       loaves    300
BOUNDS
 UP shop      bagels    6
 LO shop      crescent  2
 UP shop      white     9
ENDATA

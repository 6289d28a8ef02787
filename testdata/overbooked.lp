\ The bakery has promised more loaves than its oven can bake.
Maximize
 profit: 30 white + 38 rye + 42 bagels
Subject To
 flour:  12 white + 10 rye + 8 bagels <= 400
 oven:   0.75 white + 1.25 rye + 0.5 bagels <= 20
 loaves: 24 white + 20 rye >= 500
Bounds
 white <= 9
End

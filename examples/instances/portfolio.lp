\ Whole lots of four assets, for the best return less risk. The budget must be nearly used up.
Maximize
 utility: 4.5 bonds + 9 shares + 7.5 property + 3 gold
  + [ - 0.8 bonds ^ 2 - 4.4 shares ^ 2 - 3 property ^ 2 - 1.6 gold ^ 2
      - 2.4 shares * property - 0.6 bonds * property + 1.2 shares * gold ] / 2
Subject To
 budget_1: 1 bonds + 2.5 shares + 2 property + 1.5 gold <= 8
 budget_2: 1 bonds + 2.5 shares + 2 property + 1.5 gold >= 7
 hedge: shares - gold <= 1
Bounds
 bonds <= 3
 shares <= 3
 property <= 3
 gold <= 3
General
 bonds shares property gold
End
